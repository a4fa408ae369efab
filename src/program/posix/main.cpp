#include "program/dispatch.hpp"

int main(int argc, char** argv) { return huff::cli::run({argv, argv + argc}); }
