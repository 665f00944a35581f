package format

import (
	"math"
	"strconv"
)

// ScanNumber reads the decimal number at the start of text, correctly rounded,
// and returns it with its length in bytes. The length is 0 if no finite number
// stands there.
func ScanNumber(text string) (float64, int) {
	i := 0
	if i < len(text) && (text[i] == '-' || text[i] == '+') {
		i++
	}
	var mantissa uint64
	digits, point := 0, -1
	for ; i < len(text); i++ {
		if d := text[i] - '0'; d <= 9 {
			mantissa = mantissa*10 + uint64(d)
			digits++
		} else if text[i] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if digits == 0 {
		return 0, 0
	}
	if i < len(text) && text[i]|0x20 == 'e' {
		for i++; i < len(text) && (text[i]-'0' <= 9 || (text[i] == '-' || text[i] == '+') && text[i-1]|0x20 == 'e'); {
			i++
		}
	} else if digits < len(powersOfTen) && mantissa <= 1<<53 {
		// Both operands are exact, so the one rounding of the division is right.
		x := float64(int64(mantissa))
		if point >= 0 {
			x /= powersOfTen[digits-point]
		}
		if text[0] == '-' {
			x = -x
		}
		return x, i
	}
	x, err := strconv.ParseFloat(text[:i], 64)
	if err != nil {
		return 0, 0
	}
	return x, i
}

// Nineteen digits are the most that cannot overflow a uint64.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// ParseNumber reads a text that is one finite decimal number and nothing else.
func ParseNumber(text string) (float64, bool) {
	x, n := ScanNumber(text)
	return x, n > 0 && n == len(text)
}

// AppendNumber writes the shortest text that reads back as x.
func AppendNumber(dst []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-7 || size >= 1e21) {
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'f', -1, 64)
}
