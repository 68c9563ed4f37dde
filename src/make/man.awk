# Writes the man page: the records of help.awk (the first file) go where the template (the second)
# says @SYNOPSIS@, @OVERVIEW@ and @COMMANDS@. What the overview lists is not told again.

BEGIN { FS = "\t" }

function escape(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/…/, "...", text)
    return "\\&" text
}

function add(text,    part) {
    part = $2 != "" ? "@COMMANDS@" : $1 == "usage" ? "@SYNOPSIS@" : "@OVERVIEW@"
    parts[part] = parts[part] pending text "\n"
    pending = ""
}

NR > FNR {
    sub(/@VERSION@/, version)
    printf "%s", ($0 in parts) ? parts[$0] : $0 "\n"
    next
}

$2 != command {
    command = $2
    pending = ""
    add(".SS \"vdash " command "\"")
}

$1 == "break" { pending = ".PP\n" }
$1 == "heading" { pending = (command == "" ? ".SS " : ".PP\n.I ") "\"" $3 "\"\n" }
$1 == "usage" { add("\\fB" escape($3) "\\fR\n.br") }
$1 == "text" { add(escape($3)) }
$1 == "literal" { add(".RS 4\n.nf\n" escape($3) "\n.fi\n.RE") }

$1 ~ /^(option|command|format|item)$/ {
    if (command == "")
        common[$3, $4] = 1
    else if (($3, $4) in common)
        next
    if (pending == ".PP\n")
        pending = ""
    add(".TP\n\\fB" escape($3) "\\fR\n" escape($4))
}
