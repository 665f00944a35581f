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
			continue
		} else if text[i] != '.' || point >= 0 {
			break
		}
		// Decimals are the bulk of a map's text, so they go four at a time. A byte
		// is from 0 to 9 if neither it nor it plus six reaches 16.
		for point = digits; i+4 < len(text); i, digits = i+4, digits+4 {
			t := text[i+1 : i+5]
			four := (uint64(t[0]) | uint64(t[1])<<8 | uint64(t[2])<<16 | uint64(t[3])<<24) ^ 0x30303030
			if (four|(four+0x06060606))&0xF0F0F0F0 != 0 {
				break
			}
			pairs := four*10 + four>>8
			mantissa = mantissa*10000 + pairs&0xFF*100 + pairs>>16&0xFF
		}
	}
	if digits == 0 {
		return 0, 0
	}
	if i < len(text) && text[i]|0x20 == 'e' {
		for i++; i < len(text) && (text[i]-'0' <= 9 || (text[i] == '-' || text[i] == '+') && text[i-1]|0x20 == 'e'); {
			i++
		}
	} else if digits < len(powersOfTen) {
		if point < 0 {
			point = digits
		}
		if x, ok := divide(int64(mantissa), powersOfTen[digits-point]); ok && text[0] == '-' {
			return -x, i
		} else if ok {
			return x, i
		}
	}
	x, err := strconv.ParseFloat(text[:i], 64)
	if err != nil {
		return 0, 0
	}
	return x, i
}

// divide returns m/d correctly rounded, unless that lies too near a tie to tell.
//
// The quotient of m's nearest float64 is corrected by its remainder, which
// Dekker's product gives exactly. The correction is good to about one part in
// 2^52, so the sum is right if it holds for a part in 10^9 either way. The
// conversions forbid fused multiply-adds, which would spoil the splitting.
func divide(m int64, d float64) (float64, bool) {
	high := float64(m)
	q := high / d
	if m <= 1<<53 {
		return q, true // both operands are exact
	}
	const split = 1<<27 + 1
	qs, ds, product := float64(q*split), float64(d*split), float64(q*d)
	q1, d1 := qs-(qs-q), ds-(ds-d)
	q2, d2 := q-q1, d-d1
	lost := q1*d1 - product + q1*d2 + q2*d1 + q2*d2
	correction := (high - product - lost + float64(m-int64(high))) / d
	x := q + correction*(1+1e-9)
	return x, x == q+correction*(1-1e-9)
}

// Eighteen digits are the most that cannot overflow an int64.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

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
