package reasoner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/merestone/merestone/reasoner"
	"github.com/paulmach/orb"
)

// Load outlines and statements, find what is wrong, and mend it by an edit.
func Example() {
	ctx, scene := context.Background(), reasoner.New()
	_, err := scene.Load(ctx, reasoner.File{
		Name: "places.csv",
		Data: []byte(`name,wkt
Town,"POLYGON((0 0, 100 0, 100 100, 0 100, 0 0))"
Mill,"POLYGON((80 20, 114 20, 114 40, 80 40, 80 20))"`),
		Options: reasoner.LoadOptions{CRS: "planar"},
	}, reasoner.File{
		Name: "said.csv",
		Data: []byte("subject,relation,object\nMill,within,Town"),
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range scene.Findings() {
		fmt.Println(finding.Message)
	}

	moved := orb.Bound{Min: orb.Point{60, 20}, Max: orb.Point{94, 40}}.ToPolygon()
	delta, err := scene.Apply(ctx, reasoner.Edit{Op: reasoner.OpSetGeometry, ID: "Mill", Geometry: &reasoner.Geometry{Geometry: moved}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(delta.Verdict, "with", len(delta.Removed), "finding gone")
	// Output:
	// It is stated that Mill is within Town, but Mill sticks out 14 m.
	// consistent with 1 finding gone
}

// Places need no outlines for something to follow.
func ExampleScene_Explain() {
	scene := reasoner.New()
	_, err := scene.Apply(context.Background(),
		reasoner.Edit{Op: reasoner.OpAddStatement, Subject: "Roath", Relation: "within", Object: "Cardiff"},
		reasoner.Edit{Op: reasoner.OpAddStatement, Subject: "Cardiff", Relation: "disjoint", Object: "Bristol"})
	if err != nil {
		log.Fatal(err)
	}
	explanation, err := scene.Explain("Roath", "disjoint", "Bristol")
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range explanation.Steps {
		fmt.Println(step.Text)
	}
	// Output:
	// It is stated that Roath is within Cardiff.
	// It is stated that Cardiff is disjoint from Bristol.
	// So Roath is disjoint from Bristol.
}

func ExampleScene_Query() {
	ctx, scene := context.Background(), reasoner.New()
	_, err := scene.Load(ctx, reasoner.File{Name: "said.csv", Data: []byte("Roath,within,Cardiff\nCardiff,within,Wales")})
	if err != nil {
		log.Fatal(err)
	}
	result, err := scene.Query(ctx, "ASK { :Roath geo:sfWithin :Wales }", reasoner.QueryOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(*result.Boolean)
	// Output: true
}

func ExampleFileError() {
	_, err := reasoner.New().Load(context.Background(), reasoner.File{Name: "said.csv", Data: []byte("subject,relation,object\nRoath,withn,Cardiff")})
	fmt.Println(err)
	// Output: said.csv:2: unknown relation "withn": did you mean "within"?
}
