// What generated parsers and scanners include, which must not happen first inside a namespace.

#ifndef COPPICE_BENCH_PEERS_C_HEADERS_H_
#define COPPICE_BENCH_PEERS_C_HEADERS_H_

// NOLINTBEGIN(modernize-deprecated-headers)
#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
// NOLINTEND(modernize-deprecated-headers)

#endif  // COPPICE_BENCH_PEERS_C_HEADERS_H_
