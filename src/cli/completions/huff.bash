# Completion of huff for bash.
# shellcheck shell=bash

# Adds what compgen prints for these arguments. The bash 3.2 of macOS has no mapfile.
_huff_offer() {
  local line
  while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen "$@")
}

_huff() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command= choices i
  local file_options='--stdout --output --force --keep --rm --recursive --suffix --threads --fast --best --quiet
    --verbose --compress --decompress --test --list --version --output-dir --no-sparse --pass-through
    --salvage --offset --length --flush-timeout --sparse --no-progress --single-thread --independent --rsyncable
    --fast-decode --verify --no-verify --parity --repair'
  local report_options='--json --svg --force --quiet --no-progress'
  COMPREPLY=() # Left empty, it makes bash complete a file name.
  # The command is the first operand; under `code`, the first two. After `help` comes a command too.
  for ((i = 1; i < COMP_CWORD; i++)); do
    case ${COMP_WORDS[i]} in
      -[oSTD] | --dictionary | --maxdict | --output | --suffix | --threads | --method | --output-dir | --offset | --length | --flush-timeout | --patch-from)
        [[ ${COMP_WORDS[++i]} != = ]] || ((i++))
        ;;
      -* | help) ;;
      *)
        command+=${command:+ }${COMP_WORDS[i]}
        [[ $command == code ]] || break
        ;;
    esac
  done
  [[ ${COMP_WORDS[0]##*/} != unhuff && ${COMP_WORDS[0]##*/} != huffcat ]] || command=${command:-decompress}
  # bash makes three words of --width=4.
  if [[ $word == = ]]; then word=; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi

  case $previous in
    -D | --dictionary | --output | -o | --output-dir | --patch-from | --svg | --table | --file) return ;;
    --method) choices='auto lz columns bwt predict bytes block rle planes' ;;
    --width) choices='1 2 4 8' ;;
    --order | --max-order) choices='1 2 3 4 5 6 7 8' ;;
    --algorithm) choices='huffman shannon-fano' ;;
    *)
      if [[ $word == -* ]]; then
        case $command in
          block) choices="$file_options --order" ;;
          rle) choices="$file_options --order --bits" ;;
          planes) choices="$file_options --width --float --delta --big-endian" ;;
          decompress | test) choices="$file_options --patch-from --dictionary --json" ;;
          list) choices='--verbose --json --recursive' ;;
          analyze) choices="$report_options --max-order --symbols --columns --threads" ;;
          compare) choices="$report_options --full --zstd-levels" ;;
          channel) choices='--table --encoding --input --tolerance --json' ;;
          'code build')
            choices='--table --text --file --uniform --radix --algorithm --max-length --order --canonical --steps
              --tree --encoding --dot --questions --json'
            ;;
          'code lengths' | 'code check') choices='--radix --json' ;;
          'code encode') choices='--code --json' ;;
          'code decode') choices='--code --limit --json' ;;
          'code runs') choices='--mark --json' ;;
          code) ;;
          bytes) choices=$file_options ;;
          *) choices="$file_options --long --patch-from --dictionary --train --maxdict --json --method --order --bits --width --float --delta --big-endian" ;;
        esac
        choices+=' --help'
      elif [[ $command == code ]]; then
        choices='build lengths check encode decode runs'
      elif [[ " $command ${COMP_WORDS[*]:1:COMP_CWORD-1} " =~ \ (decompress|test|list|--decompress|-[a-z]*[dtl][a-z]*)\  ]]; then
        _huff_offer -o plusdirs -f -X '!*.huf' -- "$word"
      elif [[ -z $command ]]; then
        _huff_offer -f -- "$word"
        choices='compress bytes block rle planes decompress test list analyze compare code channel help'
      fi
      ;;
  esac
  _huff_offer -W "${choices-}" -- "$word"
}

complete -o default -o filenames -F _huff huff unhuff huffcat
