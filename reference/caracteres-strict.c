/* The same solution, without the pixels that lie on the very edge of a shape. */
#define SLACK (-1e-3)
#include "caracteres.c"
