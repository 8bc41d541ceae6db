# Brace and tilde expansion.
exec 2>&1
export HOME=/home/h

(
	p {a,b}{1..2} {a} {} {,} a{,}b {a,b {a,{b,c}} {1..3..2} {3..1} {a..e..2} {01..3} {-1..01} {1..a} \{a,b} {a\,b} "{"a,b} {a,b\} {"a,b"} {a,b}} {{a,b} {a..} {1..2..0} {+1..2} {a}{b,c} {x{a,b}} {1..2,3} {0..2}{,}
)
