# Code generated from the help and flags of spiro. DO NOT EDIT.
# shellcheck shell=bash

_spiro() {
    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} words=
    # Bash cuts --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words='convert import check complete fit doctor manual completion --help --version'
    else
        case "${COMP_WORDS[1]} $flag" in
        'convert --format') words='svg json glif plate csv sfd sfdir' ;;
        'convert --tolerance') COMPREPLY=() && return ;;
        'convert --glyph') COMPREPLY=() && return ;;
        'convert --layer') COMPREPLY=() && return ;;
        'convert --encoding') COMPREPLY=() && return ;;
        'convert --decimal') words='point comma' ;;
        'convert --columns') COMPREPLY=() && return ;;
        'convert --first-line') COMPREPLY=() && return ;;
        'convert '*) [[ $word != -* ]] || words='--output --format --tolerance --quadratic --extrema --merge --round --libspiro --masters --redraw-stale --comb --plain --glyph --layer --closed --open --encoding --decimal --columns --first-line --degrees --help' ;;
        'import --format') words='csv plate svg inkscape sfd sfdir' ;;
        'import --tolerance') COMPREPLY=() && return ;;
        'import --glyph') COMPREPLY=() && return ;;
        'import --layer') COMPREPLY=() && return ;;
        'import --encoding') COMPREPLY=() && return ;;
        'import '*) [[ $word != -* ]] || words='--output --format --tolerance --comb --glyph --layer --encoding --help' ;;
        'check --format') words='text json csv svg' ;;
        'check --glyph') COMPREPLY=() && return ;;
        'check --layer') COMPREPLY=() && return ;;
        'check --encoding') COMPREPLY=() && return ;;
        'check --decimal') words='point comma' ;;
        'check --columns') COMPREPLY=() && return ;;
        'check --first-line') COMPREPLY=() && return ;;
        'check '*) [[ $word != -* ]] || words='--output --format --strict --comb --glyph --layer --closed --open --encoding --decimal --columns --first-line --degrees --help' ;;
        'complete --format') words='json svg csv' ;;
        'complete --from') COMPREPLY=() && return ;;
        'complete --to') COMPREPLY=() && return ;;
        'complete --from-curvature') COMPREPLY=() && return ;;
        'complete --to-curvature') COMPREPLY=() && return ;;
        'complete --curve') words='euler typical' ;;
        'complete --tolerance') COMPREPLY=() && return ;;
        'complete --samples') COMPREPLY=() && return ;;
        'complete --min-degree') COMPREPLY=() && return ;;
        'complete --max-degree') COMPREPLY=() && return ;;
        'complete --turns') COMPREPLY=() && return ;;
        'complete '*) [[ $word != -* ]] || words='--output --format --from --to --from-curvature --to-curvature --curve --tolerance --quadratic --samples --min-degree --max-degree --turns --swap --help' ;;
        'fit --format') words='json csv svg' ;;
        'fit --tolerance') COMPREPLY=() && return ;;
        'fit --stray') COMPREPLY=() && return ;;
        'fit --epsilon') COMPREPLY=() && return ;;
        'fit --corner-angle') COMPREPLY=() && return ;;
        'fit --encoding') COMPREPLY=() && return ;;
        'fit --decimal') words='point comma' ;;
        'fit --columns') COMPREPLY=() && return ;;
        'fit --first-line') COMPREPLY=() && return ;;
        'fit '*) [[ $word != -* ]] || words='--output --format --tolerance --stray --epsilon --corner-angle --closed --encoding --decimal --columns --first-line --degrees --help' ;;
        'doctor --format') words='text json' ;;
        'doctor '*) [[ $word != -* ]] || words='--output --format --help' ;;
        'manual '*) [[ $word != -* ]] || words='--help' ;;
        'completion '*) words='bash zsh fish' ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    # With no words to offer, let bash offer files.
    [[ -n $words ]] || compopt -o default 2>/dev/null
}

complete -F _spiro spiro
