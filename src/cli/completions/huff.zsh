#compdef huff unhuff huffcat

local -a commands=(
  'compress:choose the best method for each block' 'bytes:plain Huffman coding' 'block:symbols of several bytes'
  'rle:run lengths' 'planes:each byte of an element apart' 'decompress:restore files' 'test:verify files'
  'list:describe files' 'analyze:measure the entropy' 'compare:try every method beside zstd'
  'code:design and check prefix codes' 'channel:find a capacity' 'help:show the help of a command')
local -a code_commands=(
  'build:a code for a source' 'lengths:a code of given lengths' 'check:whether a code can be decoded'
  'encode:text to codewords' 'decode:codewords to text' 'runs:run-length coding')
local -a file_options=(
  {-c,--stdout}'[write to stdout]' {-o+,--output=}'[write to this file]:file:_files' {-f,--force}'[replace files]'
  '--output-dir=[write into this directory]:directory:_files -/' '--no-sparse[leave no holes for zeros]'
  '--sparse[leave holes for zeros]' '--no-progress[no progress bar]' '--single-thread[use one thread]'
  '--flush-timeout=[write out input that has waited this long]:milliseconds: '
  '--independent[let each block stand alone]' '--rsyncable[cut by contents, for rsync]'
  '--parity=-[add N percent of recovery data]::N: ' '--repair[mend a file from its parity]'
  '--fast-decode[sort no blocks at -8 and -9]'
  '--verify[decode each block again before it is written]' '--no-verify[do not decode each block again]'
  '--pass-through[copy input that is not compressed]' '--salvage[restore what is intact]'
  '--offset=[start at this byte]:offset: ' '--length=[stop after so many bytes]:length: '
  {-k,--keep}'[keep sources]' '--rm[remove sources]' {-r,--recursive}'[go into directories]'
  {-S+,--suffix=}'[use this instead of .huf]:suffix: ' {-T+,--threads=}'[use this many threads]:threads: '
  {-1,--fast}'[least effort]' {-9,--best}'[most effort]' '!-'{2..8} {-q,--quiet}'[no progress bar or warnings]'
  {-v,--verbose}'[sizes, ratio and speed]' {-z,--compress}'[compress]' {-d,--decompress}'[restore]'
  {-t,--test}'[verify]' {-l,--list}'[describe]' {-V,--version}'[show the version and the kernel]')
local json='--json[print JSON]' radix='--radix=[the digits of the code]:radix: ' code='--code=[the code]:code: '
local order='--order=[the bytes in a symbol]:order:(1 2 3 4 5 6 7 8)'
local bits='--bits[code the gaps between the rarer bits]' old='--patch-from=[take copies from this file]:old file:_files'
local -a dictionary=({-D+,--dictionary=}'[use this dictionary]:dictionary:_files')
local -a planes=(
  '--width=[the bytes in an element]:width:(1 2 4 8)' '--float[floating-point elements]' '--delta[code differences]'
  '--big-endian[most significant byte first]')
local -a table=('--table=[read a table]:file:_files' '--encoding=[of the table]:encoding: ')
local files='*:file:_files' compressed='*:file:_files -g "*.huf"'
local -a report_options=(
  $json '--svg=[draw a chart]:file:_files' {-f,--force}'[let the chart replace a file]'
  {-q,--quiet,--no-progress}'[no progress bar]')

((${words[(I)(-d|-dc|-t|-l|--decompress|--test|--list)]})) && files=$compressed
[[ $service == (unhuff|huffcat) ]] && files=$compressed

# The command is the first operand.
local command= first=2
while ((first < CURRENT)) && [[ $words[first] == -* ]]; do
  [[ $words[first] == (-[oSTD]|--dictionary|--maxdict|--output|--suffix|--threads|--method|--output-dir|--offset|--length|--flush-timeout|--patch-from) ]] && ((first++))
  ((first++))
done
if ((first == CURRENT)) && [[ $PREFIX != -* && $files != $compressed ]]; then
  _describe command commands
  _files
  return 0
fi
if ((first < CURRENT && ${commands[(I)${(b)words[first]}:*]})); then
  command=$words[first]
  words[first]=() && ((CURRENT--))
fi
[[ $command == help ]] && { _describe command commands; return }
if [[ $command == code ]]; then
  ((CURRENT == 2)) && { _describe command code_commands; return }
  command+=" $words[2]"
  shift words && ((CURRENT--))
fi

local -a options
case $command in
  block) options=($file_options $order $files) ;;
  rle) options=($file_options $order $bits $files) ;;
  planes) options=($file_options $planes $files) ;;
  decompress | test) options=($file_options $old $dictionary $json $compressed) ;;
  list) options=({-v,--verbose}'[list every block]' {-r,--recursive}'[go into directories]' $json $compressed) ;;
  analyze)
    options=($report_options '--max-order=[the longest blocks to count]:order:(1 2 3 4 5 6 7 8)'
      '--symbols[list each byte value]' '--columns[show what each column takes]'
      {-T+,--threads=}'[use this many threads]:threads: ' $files)
    ;;
  compare) options=($report_options '--full[measure all of it]' '--zstd-levels=[levels of zstd]:levels: ' $files) ;;
  channel)
    options=($table '--input=[an input distribution]:distribution: ' '--tolerance=[in bits]:tolerance: ' $json '*: : ')
    ;;
  'code build')
    options=($table '--text=[count these characters]:text: ' '--file=[count the bytes of a file]:file:_files'
      '--uniform=[equal symbols]:count: ' $radix '--algorithm=[how to build]:algorithm:(huffman shannon-fano)'
      '--max-length=[the longest codeword]:length: ' '--order=[code this many symbols at a time]:order: '
      '--canonical[number the codewords in order]' '--steps[show each merge or split]' '--tree[draw the tree]'
      '--dot[write the tree for Graphviz]' '--questions[show the tree as questions]' $json '*: : ')
    ;;
  'code lengths' | 'code check') options=($radix $json '*: : ') ;;
  'code encode') options=($code $json '*: : ') ;;
  'code decode') options=($code '--limit=[the most readings]:count: ' $json '*: : ') ;;
  'code runs') options=('--mark=[the character that ends a gap]:character: ' $json '*: : ') ;;
  bytes) options=($file_options $files) ;;
  *)
    options=($file_options '--long=-[take copies from 2^N bytes back]::N: ' $old $json $order $bits $planes $dictionary
      '--train[make a dictionary from samples]' '--maxdict=[the most bytes in a dictionary]:size: '
      '--method=[use one method]:method:(auto lz columns bwt predict bytes block rle planes)' $files)
    ;;
esac
_arguments -s -S {-h,--help}'[show help]' $options
