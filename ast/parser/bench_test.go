package parser_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"bysh/ast/parser"
)

const libraryFunction = `
# Finds the settings of one service and prints them.
service_%d() {
    local name="$1" file line count=0
    file="${CONFIG_DIR:-/etc/services.d}/${name%%%%.*}.conf"
    if [ ! -r "$file" ]; then
        echo "cannot read the settings of $name" >&2
        return 1
    fi
    while IFS= read -r line; do
        case $line in
            '#'* | '') continue ;;
            *=*) printf '%%s\n' "${line#*=}" ;;
        esac
        count=$((count + 1))
    done < "$file"
    [[ $count -gt 0 ]] && log_message info "$(basename "$file") has $count settings"
}
`

func parseAll(b *testing.B, text string) {
	for p := parser.New(text, 1); ; {
		if _, err := p.Next(); err == io.EOF {
			return
		} else if err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLibrary(b *testing.B) {
	var library strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&library, libraryFunction, i)
	}
	b.SetBytes(int64(library.Len()))
	b.ReportAllocs()
	for b.Loop() {
		parseAll(b, library.String())
	}
}

func BenchmarkShortText(b *testing.B) {
	for _, text := range []string{":", "v_17=$((i + 1))"} {
		b.Run(text, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				parseAll(b, text)
			}
		})
	}
}
