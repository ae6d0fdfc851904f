// Links to nothing. It succeeds if the generated parser takes its argument.

#include "sums_parser.h"

int main(int argc, char** argv) { return argc == 2 && sums::Parse(argv[1]).ok() ? 0 : 1; }
