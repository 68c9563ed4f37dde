# Turns one --help into records with tabs between their fields. Each begins with its kind and its
# command, which is empty for vdash itself:
#   usage, heading, text, literal   TEXT
#   break
#   item                            TERM, TEXT
#   command                         TERM, TEXT, NAME, the words that may follow it
#   option                          TERM, TEXT, SHORT, LONG, ARGUMENT, the argument's choices

BEGIN { OFS = "\t" }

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
    print "option", command, term, text, short, long, argument,
        argument == "" ? "" : choices(argument " " text)
}

function end_item(    words) {
    if (term ~ /^-/) {
        print_option()
    } else if (term != "" && heading == "Commands") {
        split(term, words, " ")
        print "command", command, term, text, words[1], words[2] ~ /^[a-z]+$/ ? words[2] : choices(term)
    } else if (term != "") {
        print "item", command, term, text
    }
    term = ""
}

{
    indent = match($0, /[^ ]/) - 1
    line = substr($0, indent + 1)
}

term != "" && indent > 6 {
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

indent && (match(line, /  +/) || line ~ /^-/ || heading == "Commands") {
    term = RSTART ? substr(line, 1, RSTART - 1) : line
    text = RSTART ? substr(line, RSTART + RLENGTH) : ""
    next
}

{ print indent ? "literal" : "text", command, line }

END { end_item() }
