# Gathers what both shells' completions need from the records of help.awk.

BEGIN {
    FS = "\t"
    commands[0] = "" # vdash itself
}

$1 == "command" && $2 == "" {
    commands[++command_count] = $3
    summary[$3] = $4
}

# A word in lower case after the command, as in "vdash rules list".
$1 == "usage" && split($3, usage, " ") >= 3 && usage[3] ~ /^[a-z|]+$/ {
    gsub(/\|/, " ", usage[3])
    subcommands[$2] = subcommands[$2] " " usage[3]
}

$1 == "format" { words[$2, format_option] = words[$2, format_option] " " $3 }

# What follows an option: nothing, "words", "rules" (a name or a file), "files" or other "text".
$1 == "option" {
    n = ++option_count[$2]
    flags[$2, n] = $5 ($5 != "" && $6 != "" ? " " : "") $6
    about[$2, n] = $4
    words[$2, n] = $8
    if ($6 == "--format")
        format_option = n
    takes[$2, n] = $7 == "" ? "" : $8 != "" || $6 == "--format" ? "words" : \
        $6 == "--rules" ? "rules" : $7 ~ /FILE|FOLDER|DIR|PATH|OUT/ ? "files" : "text"
}

function rule_set_names(program) {
    return program " rules list 2>/dev/null | awk '/^  [^ ]/ { print $1 }'"
}
