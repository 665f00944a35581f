package calculus_test

import (
	"fmt"
	"log"

	"github.com/merestone/merestone/reasoner/calculus"
)

// A park lies within a ward, and the ward touches a lake.
func ExampleCalculus_Compose() {
	parkToLake := calculus.RCC8.Compose(calculus.P, calculus.EC)
	fmt.Println(calculus.RCC8.Format(parkToLake))
	fmt.Println("The park", calculus.RCC8.Phrase(parkToLake), "the lake.")
	// Output:
	// DC|EC
	// The park shares no ground with the lake.
}

func ExampleParse() {
	for _, text := range []string{"part of", "ehInside", "not DC|EC", "north-east of"} {
		r, err := calculus.Parse(text)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(r.Calculus.Name(), r.Calculus.Format(r.Set))
	}
	// Output:
	// RCC-8 TPP|NTPP|EQ
	// RCC-8 NTPP
	// RCC-8 PO|TPP|NTPP|TPPi|NTPPi|EQ
	// CSD-9 NE
}
