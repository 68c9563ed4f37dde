# Gathers what both shells' completions need from the records of help.awk.

BEGIN {
    FS = "\t"
    commands[0] = "" # vdash itself
}

$1 == "command" && $2 == "" {
    if (!($5 in summary)) {
        commands[++command_count] = $5
        summary[$5] = $4
    }
    if ($6 != "")
        subcommands[$5] = subcommands[$5] " " $6
}

$1 == "command" && $2 != "" && !index(subcommands[$2] " ", " " ($5 == $2 ? $6 : $5) " ") {
    subcommands[$2] = subcommands[$2] " " ($5 == $2 ? $6 : $5)
}

# What follows an option: nothing, "words", "rules" (a name or a file), "files" or other "text".
$1 == "option" {
    n = ++option_count[$2]
    flags[$2, n] = $5 ($5 != "" && $6 != "" ? " " : "") $6
    about[$2, n] = $4
    words[$2, n] = $8
    takes[$2, n] = $7 == "" ? "" : $8 != "" ? "words" : $6 == "--rules" ? "rules" : \
        $7 ~ /FILE|FOLDER|DIR|PATH|OUT/ ? "files" : "text"
}

function rule_set_names(program) {
    return program " rules list 2>/dev/null | awk '/^[a-z]/ { print $1 }'"
}
