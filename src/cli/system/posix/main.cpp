#include "cli/system/process.hpp"

int main(int argc, char** argv) { return huff::cli::run({argv, argv + argc}); }
