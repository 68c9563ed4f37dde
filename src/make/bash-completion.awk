# Writes bash's completion. It follows completion.awk.

function print_command(command,    i, pattern, all) {
    print "    " (command == "" ? "*" : command) ")"
    print "        case $previous in"
    for (i = 1; i <= option_count[command]; i++) {
        all = all " " flags[command, i]
        pattern = flags[command, i]
        gsub(/ /, " | ", pattern)
        if (takes[command, i] != "")
            print "        " pattern ") takes=" takes[command, i] " words='" words[command, i] "' ;;"
    }
    if (subcommands[command] != "")
        print "        " command ") [[ $current == -* ]] || takes=words words='" subcommands[command] "' ;;"
    print "        esac"
    print "        options='" all "' ;;"
}

END {
    print "# bash completion for vdash"
    print "_vdash() {"
    print "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}"
    print "    local takes='' words='' options=''"
    print "    # bash parts --option=value into three words."
    print "    [[ $current == = ]] && current=''"
    print "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}"
    print "    case ${COMP_WORDS[1]} in"
    for (c = 1; c <= command_count; c++) {
        print_command(commands[c])
        names = names " " commands[c]
    }
    print_command("")
    print "    esac"
    print "    if [[ ! $takes && $current == -* ]]; then"
    print "        takes=words words=$options"
    print "    elif ((COMP_CWORD == 1)); then"
    print "        words='" names "'"
    print "    elif [[ $takes == rules ]]; then"
    print "        words=$(" rule_set_names("\"$1\"") ")"
    print "    fi"
    print "    mapfile -t COMPREPLY < <("
    print "        compgen -W \"$words\" -- \"$current\""
    print "        [[ $takes == words || $takes == text ]] || compgen -f -- \"$current\""
    print "    )"
    print "}"
    print "complete -o filenames -F _vdash vdash"
}
