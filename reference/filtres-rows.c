/* The same solution, with lines at 45 degrees walked row by row. */
#define ROWS_AT_45 1
#include "filtres.c"
