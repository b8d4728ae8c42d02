package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
)

// hook is the curve of these tests. None of its coordinates only rises.
var hook = [][3]float64{{7.5, 1.25, 3}, {9.25, 4.5, 2.5}, {6.5, 8.75, 4}, {2.75, 6.5, 3.5}, {3.5, 2.25, 1}}

// tableOf writes the hook under a header. In the pattern of a row, X, Y and Z stand
// for its coordinates, I for its number from 1, and T for a tenth of that.
func tableOf(header, pattern string) string {
	text := header
	for i, p := range hook {
		text += "\n" + strings.NewReplacer("X", fmt.Sprint(p[0]), "Y", fmt.Sprint(p[1]), "Z", fmt.Sprint(p[2]),
			"I", fmt.Sprint(i+1), "T", fmt.Sprint(float64(i+1)/10)).Replace(pattern)
	}
	return strings.TrimPrefix(text, "\n") + "\n"
}

func readPoints(text string, o format.Options) (*format.Points, error) {
	return format.ReadPoints(strings.NewReader(text), "a.csv", o)
}

func notesOf(notes []*format.Error) string {
	var all []string
	for _, note := range notes {
		all = append(all, note.Error())
	}
	return strings.Join(all, "\n")
}

// assertHook checks that a table gives the hook, with a note that has the given
// text, or with no note if that is empty.
func assertHook(t *testing.T, text string, o format.Options, flat bool, note string) {
	t.Helper()
	points, err := readPoints(text, o)
	if !assert.NoError(t, err, text) {
		return
	}
	var want [][3]float64
	for _, p := range hook {
		if flat {
			p[2] = 0
		}
		want = append(want, p)
	}
	assert.Equal(t, want, points.XYZ, text)
	assert.Equal(t, flat, points.Flat, text)
	if note == "" {
		assert.Empty(t, points.Notes, text)
	}
	assert.Contains(t, notesOf(points.Notes), note, text)
}

func TestColumnsThatAreKnown(t *testing.T) {
	for _, test := range []struct{ header, row, note string }{
		{"Frame,PosX,PosY", "I,X,Y", `x is "PosX", y is "PosY"; left out: "Frame"; --columns`},
		{"YCoord,XCoord", "Y,X", ""},
		{"ypos,xpos,dx,dy", "Y,X,1,1", `left out: "dx", "dy"`},
		{"pz,py,px", "Z,Y,X", ""},
		{"gaze_y,gaze_x,height", "Y,X,Z", ""},
		{"vel_x,vel_y,pos_x,pos_y", "1,1,X,Y", `x is "pos_x"`},
		{"P,N,E", "I,Y,X", `x is "E", y is "N"`},
		{"P,N,E,Z,D", "I,Y,X,Z,kerb", `z is "Z"`},
		{"n,e,x,y", "I,0,X,Y", `x is "x"`},
		{"Nr;Hochwert;Rechtswert", "I;Y;X", `left out: "Nr"`},
		{"Easting,Northing,H", "X,Y,Z", ""},
		{"X;Y;Ho\u0308he", "X;Y;Z", ""},
		{"Easting,Northing,Width,Height", "X,Y,7,Z", `z is "Height"`},
		{"gps east,gps north,width,height", "X,Y,7,Z", `z is "height"`},
		{"cx,cy,w,h", "X,Y,30,40", `left out: "w", "h"`},
		{"east,north,up", "X,Y,Z", ""},
		{"| x | y |\n|---|--:|", "| X | Y |", ""},
		{"x,y,depth", "X,Y,9", `left out: "depth"`},
		{"x,y,width,height", "X,Y,30,40", `left out: "width", "height"`},
		{"x,y,w,h,z", "X,Y,30,40,Z", `z is "z"`},
		{"lat (m),long (m)", "Y,X", ""},
		{"# t,x,y", "T X Y", `left out: "t"`},
		{"# t, x, y", "T X Y", `x is "x", y is "y"`},
		{"% t x y", "T\tX\tY", `left out: "t"`},
		{"//Y,X", "Y,X", ""},
		{"# x and y in mm", "X Y", ""},
		{`"y" "x"`, `"I" Y X`, "left out: column 1"},
		{"y\tx", "I\tY\tX", "left out: column 1"},
		{`"y","x"`, `"pI",Y,X`, ""},
		{"Point No  X  Y  Z", "I X Y Z", `left out: "Point No"`},
		{"x y remark", "X Y", ""},
		{"x,y,a,b,c,d,e,f,g,i,j", "X,Y,1,1,1,1,1,1,1,1,1", `"g", "i", …; --columns`},
	} {
		assertHook(t, tableOf(test.header, test.row), format.Options{}, !strings.Contains(test.row, "Z"), test.note)
	}
}

func TestColumnsThatAreGuessed(t *testing.T) {
	for _, test := range []struct{ header, row, note string }{
		{"", "X,Y", ""},
		{"", "X,Y,Z", "x is column 1, y is column 2, z is column 3; --columns"},
		{"", "I,X,Y,Z", "left out: column 1"},
		{"", "X Y Z 0 128 255", "left out: column 4, column 5, column 6"},
		{",u,v", "I,X,Y", `x is "u", y is "v"; left out: column 1`},
		{",0,1", "I,X,Y", "x is column 2, y is column 3"},
		{"Lfd;u;v\n-;mm;mm", "I;X;Y", `left out: "Lfd"`},
		{"u,v,time", "X,Y,3", `left out: "time"`},
		{"x,level", "X,Y", `y is "level"`},
		{"time,level", "X,Y", `x is "time"`},
		{"time_s,u,v", "3,X,Y", `left out: "time_s"`},
		{"", "X,Y,170000000I", "left out: column 3"},
		{"", "X Y Z 0 0.5 1", "z is column 3"},
		{"", "X Y Z -1 0 0", "z is column 3"},
		{"", "X Y Z 0 128 255 255", "z is column 3"},
		{"", "I X Y Z 0 128 255", "z is column 4"},
		{"X1,X2", "X,Y", `x is "X1", y is "X2"`},
		{`"","X1","X2"`, "I,X,Y", `x is "X1", y is "X2"`},
		{"t,x", "X,Y", `x is "t", y is "x"`},
		{"y,z", "X,Y", `x is "y", y is "z"`},
		{",u,v", "T,X,Y", `x is "u"`},
		{"NACA 0012", "X Y", `"NACA 0012" is taken for a title, and the points start on line 2`},
		{"Wing 63 215 root", "X Y", ""},
		{"5", "X Y", ""},
		{"3,4\nx,y", "X,Y", `"3,4" is taken for a title`},
		{"rate,100\nx,y", "X,Y", ""},
	} {
		assertHook(t, tableOf(test.header, test.row), format.Options{}, !strings.Contains(test.row, "Z"), test.note)
	}
}

func TestDoubtIsRefusedAndSettled(t *testing.T) {
	for _, test := range []struct {
		header, row, refusal string
		settled              format.Options
	}{
		{"", "I,X,Y", "give --columns 1,2,3 to read it, or --columns 2,3 to leave it out", format.Options{Columns: "2,3"}},
		{"", "T,X,Y", "column 1 may be x, or a count or a clock", format.Options{Columns: "2, 3"}},
		{"", "I,T,X,Y", "column 2 may be x", format.Options{Columns: "y=4,3"}},
		{"", "X Y Z 0 128 256", "name them with --columns", format.Options{Columns: "1,2,3"}},
		{"", "X Y Z -2 0 0", "name them with --columns", format.Options{Columns: "1,2,3"}},
		{"", "X Y Z 0 0.5 1.5", "name them with --columns", format.Options{Columns: "1,2,3"}},
		{"", "X Y Z 1 1 1 1 1", "name them with --columns", format.Options{Columns: "1,2,3"}},
		{"s,u,v", "T,X,Y", `"s" may be x, or a count`, format.Options{Columns: "u,v"}},
		{"s,u,v", "I0,X,Y", `"s" may be x, or a count`, format.Options{Columns: "u,v"}},
		{"s,u,v", "I.5,X,Y", `"s" may be x, or a count`, format.Options{Columns: "u,v"}},
		{"a,b,c (mm),d", "0,Y,X,Z", "name them with --columns", format.Options{Columns: "C,b,d"}},
		{"u,x,v", "Z,X,Y", "name them with --columns", format.Options{Columns: "x,v,u"}},
		{",u", "X,Y", "name them with --columns", format.Options{Columns: "1,u"}},
		{"x1,y1,x2,y2", "0,0,X,Y", `two columns are headed as x: "x1" and "x2"; give --columns`, format.Options{Columns: "x2,y2"}},
		{"ax,ay,bx,by", "0,0,X,Y", "two columns are headed as x", format.Options{Columns: "bx,by"}},
		{"Point No X Y Z", "I X Y Z", "give the numbers of x and y with --columns", format.Options{Columns: "2,3,4"}},
		{"0,1", "X,Y", "give --first-line 1 for a point, or --first-line 2 for a header", format.Options{FirstLine: 2, Columns: "1,2"}},
		{"Wing\n2. 3.", "X Y", "may be a point or a header", format.Options{FirstLine: 3, Columns: "1,2"}},
		{strings.Repeat("remark\n", 300) + "y,x", "Y,X", "no points were found", format.Options{FirstLine: 302}},
	} {
		text := tableOf(test.header, test.row)
		_, err := readPoints(text, format.Options{})
		assert.ErrorContains(t, err, test.refusal, text)
		assertHook(t, text, test.settled, !strings.Contains(test.row, "Z"), "")
	}
	for _, first := range []string{"2 4", "0 5", "2.5 2.5"} {
		_, err := readPoints(tableOf(first, "X Y"), format.Options{})
		assert.NoError(t, err, "%s does not count the rows", first)
	}
	points, err := readPoints("0,1\n5,5\n", format.Options{FirstLine: 1})
	require.NoError(t, err)
	assert.Equal(t, [][3]float64{{0, 1}, {5, 5}}, points.XYZ)
}

func TestWhatCounts(t *testing.T) {
	for first, counts := range map[string]bool{
		"0.033 0.067 0.1 0.133": true, "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8": true, "4 3 2 1": true, "1 1 1 1": false,
		"0.5 1.5 2.82 3.5 4.5": true, "0.5 1.5 2.84 3.5 4.5": false, // jitter
		"0.1 0.2 0.5 0.6 0.7": true, "0.1 0.2 0.5 0.6": false, // a gap
		"11 12 13 1 2 3": true, "1 2 7 8": true, "1 1 2 2": true, "1 2 7 6": false, "1 2 3": true, "1 2": false,
		"0 10.1 20.3 30.6 41 51.5 62.1 72.8": false, // a road that bends a little
	} {
		text := ""
		for i, v := range strings.Fields(first) {
			text += fmt.Sprintln(v, hook[i%len(hook)][0], hook[i%len(hook)][1])
		}
		_, err := readPoints(text, format.Options{})
		assert.Equal(t, counts, err != nil, first)
	}
	_, err := readPoints("1 5 3\n2 9 1\n7 4 2\n", format.Options{})
	assert.NoError(t, err, "whole numbers say nothing where all are whole")
}

func TestFaultsOfTheColumnsOption(t *testing.T) {
	for columns, want := range map[string]string{
		"a": "needs a column for x and one for y", "0,1": "count from 1", "a,,b": "count from 1",
		"x=a,x=b": "gives x twice", "a,1": `gives "a" twice`, "1,2,3,4": "gives two columns for z",
		"1,5": "asks for column 5, and the table has 4", "a,q": `the headings are "a,b,c,c"`, "a,c": "heads columns 3,4",
		"p,q": `asks for "p"`,
	} {
		_, err := readPoints(tableOf("a,b,c,c", "X,Y,Z,1"), format.Options{Columns: columns})
		assert.ErrorContains(t, err, want, columns)
	}
	assertHook(t, tableOf("x,y,z", "X,Y,Z"), format.Options{Columns: "x,y"}, true, "")
}

func TestUnits(t *testing.T) {
	for header, want := range map[string][3]float64{
		"x (km),y (km),z (m)": {1000, 2000, 3}, "x_cm,y in mm,z": {10, 2, 3}, "x,y,z\nft,ft,in": {12, 24, 3},
		"x (kilometres),y (Meters),z": {1000, 2, 3}, "x (m),y (m),z (millimeters)": {1000, 2000, 3},
		"x (m),y (m),z (km)": {1, 2, 3000}, "x (km),y (km),z (km)": {1, 2, 3}, "x (px),y (px),z (m)": {1, 2, 3},
	} {
		points, err := readPoints(header+"\n1,2,3\n", format.Options{})
		require.NoError(t, err)
		assert.InDeltaSlice(t, want[:], points.XYZ[0][:], 1e-12, header)
		assert.Equal(t, want != [3]float64{1, 2, 3}, strings.Contains(notesOf(points.Notes), "different units"), header)
		assert.Equal(t, strings.Contains(header, "px"), strings.Contains(notesOf(points.Notes), "x is in px, which cannot be converted"), header)
	}
	_, err := readPoints("x (km),y (m)\n1e99,1\n", format.Options{})
	assert.ErrorContains(t, err, "too large")
}

func TestJoinedTablesMustAgree(t *testing.T) {
	for again, agree := range map[string]bool{"X,Y\nm,m": true, "y,x": false, "x,y\nkm,km": false} {
		_, err := readPoints("x,y\nm,m\n1,2\n"+again+"\n3,4\n", format.Options{})
		assert.Equal(t, agree, err == nil, "%s: %v", again, err)
	}
}

func TestCommentedRows(t *testing.T) {
	plain := tableOf("t,x,y", "T,X,Y")
	assertHook(t, plain+"# 0.6,900,900\n", format.Options{Columns: "x,y"}, true, "")
	assertHook(t, plain+"#0.6,900,900\n", format.Options{}, true, "a.csv:7: the row is commented out, so it is skipped")
	assertHook(t, plain+"// 0.6,900,900\n", format.Options{}, true, "a.csv:7: the row is commented out")
	assertHook(t, tableOf("", "X,Y")+"# x,y\n", format.Options{}, true, "")
	assertHook(t, tableOf("label,x,y", "#I,X,Y"), format.Options{}, true, "")
}
