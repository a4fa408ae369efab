# Completion of huff for fish.

# __huff_under 'COMMAND...' ARGUMENT...: a completion for those commands.
function __huff_under
    complete -c huff -n "__fish_seen_subcommand_from $argv[1]" $argv[2..]
end

# __huff_file_option ARGUMENT...: one for the commands that work on files, and for no command.
function __huff_file_option
    complete -c huff -n 'not __fish_seen_subcommand_from analyze compare code channel' $argv
end

# __huff_unnamed ARGUMENT...: one of those that does not go with a command that names a method.
function __huff_unnamed
    complete -c huff -n 'not __fish_seen_subcommand_from analyze compare code channel bytes block rle planes' $argv
end

complete -c huff -s h -l help -d 'Show help'
complete -c huff -n __fish_use_subcommand -a help -d 'Show the help of a command'
complete -c huff -n '__fish_use_subcommand; or test (commandline -opc)[-1] = help' -a "
    compress\t'Choose the best method for each block' bytes\t'Plain Huffman coding' block\t'Symbols of several bytes'
    rle\t'Run lengths' planes\t'Each byte of an element apart' decompress\t'Restore files' test\t'Verify files'
    list\t'Describe files' analyze\t'Measure the entropy' compare\t'Try every method beside zstd'
    code\t'Design and check prefix codes' channel\t'Find a capacity'"
complete -c huff -n 'test (commandline -opc)[-1] = code' -a "
    build\t'A code for a source' lengths\t'A code of given lengths' check\t'Whether a code can be decoded'
    encode\t'Text to codewords' decode\t'Codewords to text' runs\t'Run-length coding'"
__huff_under 'code channel' -f
complete -c huff -n '__fish_seen_subcommand_from decompress test list; or __fish_seen_argument -s d -s t -s l' \
    -kfa '(__fish_complete_suffix .huf)'

__huff_file_option -s c -l stdout -d 'Write to stdout'
__huff_file_option -s o -l output -rF -d 'Write to this file'
__huff_file_option -l output-dir -xa '(__fish_complete_directories)' -d 'Write into this directory'
__huff_file_option -l flush-timeout -x -d 'Write out input that has waited so many ms'
__huff_unnamed -l long -d 'Take copies from 128 MiB back'
__huff_unnamed -l patch-from -rF -d 'Take copies from this file'
__huff_unnamed -s D -l dictionary -rF -d 'Use this dictionary'
__huff_unnamed -l train -d 'Make a dictionary from samples'
__huff_unnamed -l maxdict -x -d 'The most bytes in a dictionary'
__huff_file_option -l independent -d 'Let each block stand alone'
__huff_file_option -l rsyncable -d 'Cut by contents, for rsync'
__huff_file_option -l fast-decode -d 'Sort no blocks at -8 and -9'
__huff_file_option -l verify -d 'Decode each block again before it is written'
__huff_file_option -l no-verify -d 'Do not decode each block again'
__huff_file_option -l sparse -d 'Leave holes for zeros'
__huff_file_option -l no-sparse -d 'Leave no holes for zeros'
__huff_file_option -l pass-through -d 'Copy input that is not compressed'
__huff_file_option -l parity -d 'Add recovery data'
__huff_file_option -l repair -d 'Mend a file from its parity'
__huff_file_option -l salvage -d 'Restore what is intact'
__huff_file_option -l offset -x -d 'Start at this byte'
__huff_file_option -l length -x -d 'Stop after so many bytes'
__huff_file_option -s f -l force -d 'Replace files'
__huff_file_option -s k -l keep -d 'Keep sources'
__huff_file_option -l rm -d 'Remove sources'
__huff_file_option -s r -l recursive -d 'Go into directories'
__huff_file_option -s S -l suffix -x -d 'Use this instead of .huf'
__huff_file_option -s T -l threads -x -d 'Use this many threads'
__huff_file_option -l single-thread -d 'Use one thread'
__huff_unnamed -l method -xa 'auto lz columns bwt predict bytes block rle planes' -d 'Use one method'
__huff_file_option -s 1 -l fast -d 'Least effort'
__huff_file_option -s 9 -l best -d 'Most effort'
__huff_file_option -s q -l quiet -d 'No progress bar or warnings'
__huff_file_option -l no-progress -d 'No progress bar'
__huff_file_option -s v -l verbose -d 'Sizes, ratio and speed'
__huff_file_option -s z -l compress -d Compress
__huff_file_option -s d -l decompress -d Restore
__huff_file_option -s t -l test -d Verify
__huff_file_option -s l -l list -d Describe
__huff_file_option -s V -l version -d 'Show the version and the kernel'

__huff_under 'block rle build' -l order -xa '(seq 8)' -d 'Code this many symbols at a time'
__huff_under rle -l bits -d 'Code the gaps between the rarer bits'
__huff_under planes -l width -xa '1 2 4 8' -d 'The bytes in an element'
__huff_under planes -l float -d 'Floating-point elements'
__huff_under planes -l delta -d 'Code differences'
__huff_under planes -l big-endian -d 'Most significant byte first'

__huff_under 'list test analyze compare code channel' -l json -d 'Print JSON'
complete -c huff -n '__fish_seen_argument -s l -l list -l salvage' -l json -d 'Print JSON'
__huff_under 'analyze compare' -l svg -r -d 'Draw a chart'
__huff_under 'analyze compare' -s f -l force -d 'Let the chart replace a file'
__huff_under 'analyze compare' -s q -l quiet -l no-progress -d 'No progress bar'
__huff_under analyze -l max-order -xa '(seq 8)' -d 'The longest blocks to count'
__huff_under analyze -l symbols -d 'List each byte value'
__huff_under analyze -l columns -d 'Show what each column takes'
__huff_under analyze -s T -l threads -x -d 'Use this many threads'
__huff_under compare -l full -d 'Measure all of it'
__huff_under compare -l zstd-levels -x -d 'Levels of zstd'

__huff_under 'build channel' -l table -rF -d 'Read a table'
__huff_under 'build channel' -l encoding -x -d 'Of the table'
__huff_under 'build lengths check' -l radix -x -d 'The digits of the code'
__huff_under build -l text -x -d 'Count these characters'
__huff_under build -l file -rF -d 'Count the bytes of a file'
__huff_under build -l uniform -x -d 'Equal symbols'
__huff_under build -l algorithm -xa 'huffman shannon-fano' -d 'How to build'
__huff_under build -l max-length -x -d 'The longest codeword'
__huff_under build -l canonical -d 'Number the codewords in order'
__huff_under build -l steps -d 'Show each merge or split'
__huff_under build -l tree -d 'Draw the tree'
__huff_under build -l dot -d 'Write the tree for Graphviz'
__huff_under build -l questions -d 'Show the tree as questions'
__huff_under 'encode decode' -l code -x -d 'The code'
__huff_under decode -l limit -x -d 'The most readings'
__huff_under runs -l mark -x -d 'The character that ends a gap'
__huff_under channel -l input -x -d 'An input distribution'
__huff_under channel -l tolerance -x -d 'In bits'
