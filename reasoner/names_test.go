package reasoner_test

import (
	"strings"
	"testing"

	. "github.com/merestone/merestone/reasoner"
)

func TestNearNamesGetOneWarning(t *testing.T) {
	for _, names := range [][2]string{
		{"Old Town", "old town"}, {"Old Town", "Old\u00a0Town"}, {"Old Town", "Old   Town"}, {"St Mary's", "St Mary’s"},
	} {
		notices := loadScene(t, said(names[0]+",within,X\n"+names[1]+",touches,X\n")...).Notices()
		if len(notices) != 1 || notices[0].Line != 3 || !strings.Contains(notices[0].Message, "did you mean") {
			t.Errorf("%q gives the notices %v", names, notices)
		}
	}
}

func TestSlipsAgainstAKnownPlace(t *testing.T) {
	for name, warnings := range map[string]int{"Café Quarter": 0, "café  quarter": 0, "Cafe\u0301 Quarter": 1, "Café Qarter": 1, "Old Quarter": 0} {
		known := File{Name: "places.geojson", Data: []byte(`{"type":"Feature","id":"q","properties":{"name":"Café Quarter"},"geometry":null}`)}
		if notices := loadScene(t, append(said(name+",within,X\n"), known)...).Notices(); len(notices) != warnings {
			t.Errorf("%q gives the notices %v", name, notices)
		}
	}
}
