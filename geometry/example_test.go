package geometry_test

import (
	"fmt"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
)

// plot returns a rectangle on a plane in metres.
func plot(left, bottom, right, top float64) *geometry.Shape {
	outline := orb.Bound{Min: orb.Point{left, bottom}, Max: orb.Point{right, top}}.ToPolygon()
	return geometry.Prepare(outline, geometry.Space{})
}

func ExampleRelate() {
	m := geometry.Relate(plot(0, 0, 10, 10), plot(10, 0, 20, 10))
	fmt.Println(m, m.Contact(), m.Touches())
	// Output: FF2F11212 EC true
}

// A ward sticks 4 cm out of its town.
func ExampleMeasure() {
	ward, town := plot(50, 20, 100.04, 60), plot(0, 0, 100, 100)
	for _, tolerance := range []float64{0.01, 0.1} {
		m := geometry.Measure(ward, town, tolerance)
		fmt.Printf("at %v m: %v, nearly within: %v\n", tolerance, m.Contact, m.ANearlyIn)
	}
	fmt.Printf("it sticks out %.2f m\n", geometry.Protrusion(ward, town, 0).Metres)
	// Output:
	// at 0.01 m: PO, nearly within: false
	// at 0.1 m: PO, nearly within: true
	// it sticks out 0.04 m
}

func ExampleShape_Faults() {
	bowTie := orb.Polygon{{{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}}}
	for _, fault := range geometry.Prepare(bowTie, geometry.Space{}).Faults() {
		fmt.Println(fault.Message, "at", fault.At)
	}
	// Output: a ring crosses itself at [1 1]
}

func ExampleStore_Nearest() {
	var store geometry.Store
	store.Put(1, plot(100, 0, 110, 10))
	store.Put(2, plot(40, 0, 50, 10))
	store.Nearest(plot(0, 0, 10, 10), func(id int32, _ *geometry.Shape, metres float64) bool {
		fmt.Printf("%d is %.0f m away\n", id, metres)
		return true
	})
	// Output:
	// 2 is 30 m away
	// 1 is 90 m away
}
