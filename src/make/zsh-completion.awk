# Writes zsh's completion. It follows completion.awk.

function quote(text) {
    gsub(/'/, "'\"'\"'", text)
    return "'" text "'"
}

function action(kind, choices) {
    if (kind == "")
        return ""
    return ":value:" (kind == "words" ? "(" choices ")" : kind == "rules" ? "_vdash_rules" : \
                      kind == "files" ? "_files" : " ")
}

function print_command(command,    i, j, count, spellings, text, joint) {
    print "  " (command == "" ? "*" : command) ")"
    if (command != "")
        print "    shift words; (( CURRENT-- ))"
    print "    _arguments -s -S \\"
    for (i = 1; i <= option_count[command]; i++) {
        text = about[command, i]
        gsub(/[][\\:]/, "\\\\&", text)
        count = split(flags[command, i], spellings, " ")
        for (j = 1; j <= count; j++) {
            joint = takes[command, i] == "" ? "" : spellings[j] ~ /^--/ ? "=" : "+"
            print "      " quote(spellings[j] joint "[" text "]" \
                                 action(takes[command, i], words[command, i])) " \\"
        }
    }
    if (subcommands[command] != "")
        print "      '1:command:(" subcommands[command] ")' \\"
    print "      '*:file:_files' ;;"
}

END {
    print "#compdef vdash"
    print "_vdash_rules() {"
    print "  local names=($(" rule_set_names("vdash") "))"
    print "  _alternative \"names:rule set:($names)\" 'files:rule file:_files'"
    print "}"
    print "if (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then"
    print "  local commands=("
    for (c = 1; c <= command_count; c++)
        print "    " quote(commands[c] ":" summary[commands[c]])
    print "  )"
    print "  _describe command commands"
    print "  _files"
    print "  return 0"
    print "fi"
    print "case $words[2] in"
    for (c = 1; c <= command_count; c++)
        print_command(commands[c])
    print_command("")
    print "esac"
}
