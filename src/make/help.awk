# Turns one --help into records with tabs between their fields. Each begins with its kind and its
# command, which is empty for vdash itself:
#   usage, heading, text, literal   TEXT
#   break
#   command, format, item           TERM, TEXT
#   option                          TERM, TEXT, SHORT, LONG, ARGUMENT, the argument's choices

BEGIN {
    OFS = "\t"
    kinds["Commands"] = "command"
    kinds["Formats"] = "format"
}

function choices(text) {
    if (!match(text, /[a-z][a-z0-9-]*(\|[a-z][a-z0-9-]*)+/))
        return ""
    text = substr(text, RSTART, RLENGTH)
    gsub(/\|/, " ", text)
    return text
}

function print_option(    words, count, i, short, long, argument) {
    count = split(term, words, /,? +/)
    for (i = 1; i <= count; i++) {
        if (words[i] ~ /^--/)
            long = words[i]
        else if (words[i] ~ /^-/)
            short = words[i]
        else
            argument = words[i]
    }
    print "option", command, term, text, short, long, argument, choices(argument)
}

function end_item() {
    if (term ~ /^-/)
        print_option()
    else if (term != "")
        print (heading in kinds) ? kinds[heading] : "item", command, term, text
    term = ""
}

{
    indent = match($0, /[^ ]/) - 1
    line = substr($0, indent + 1)
}

term != "" && indent > 6 && line !~ /^--/ {
    text = text (text == "" ? "" : " ") line
    next
}

{ end_item() }

indent < 0 {
    in_usage = 0
    print "break", command
    next
}

sub(/^[Uu]sage: +/, "", line) || (in_usage && indent) {
    in_usage = 1
    print "usage", command, line
    next
}

!indent && line ~ /^[A-Z][^.]*:$/ {
    heading = substr(line, 1, length(line) - 1)
    print "heading", command, heading
    next
}

indent && (match(line, /  +/) || heading in kinds) {
    term = RSTART ? substr(line, 1, RSTART - 1) : line
    text = RSTART ? substr(line, RSTART + RLENGTH) : ""
    next
}

{ print indent ? "literal" : "text", command, line }

END { end_item() }
