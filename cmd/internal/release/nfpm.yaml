# contents.go adds the version, the architecture and the files.
name: bysh
section: shells
priority: optional
maintainer: The bysh authors
license: MIT
description: |-
  fast shell for the language of bash
  bysh compiles scripts to bytecode and runs them on a small virtual machine.
  It is installed beside sh and bash, and replaces neither.
scripts:
  postinstall: cmd/internal/release/postinst
  postremove: cmd/internal/release/postrm
