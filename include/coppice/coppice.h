// Coppice turns a grammar into a parser at run time. This header includes the whole library;
// parser.h is the place to start reading.

#ifndef COPPICE_COPPICE_H_
#define COPPICE_COPPICE_H_

#include "coppice/actions.h"
#include "coppice/ast.h"
#include "coppice/builder.h"
#include "coppice/check.h"
#include "coppice/compare.h"
#include "coppice/diagnostic.h"
#include "coppice/edit.h"
#include "coppice/forest.h"
#include "coppice/generate.h"
#include "coppice/grammar.h"
#include "coppice/node_finder.h"
#include "coppice/options.h"
#include "coppice/output.h"
#include "coppice/parser.h"
#include "coppice/rewrite.h"
#include "coppice/table.h"
#include "coppice/tree.h"

#endif  // COPPICE_COPPICE_H_
