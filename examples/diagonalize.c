/* A Diagonalize in C, with GMP's exact rationals. Check it with:

     cc examples/diagonalize.c -o diagonalize -lgmp
     cographcheck check --command ./diagonalize
*/
#define _POSIX_C_SOURCE 200809L
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static mpq_t x;
static long counts[3]; /* positive, zero and negative entries */
static char *at;       /* the unread part of the cotree */

static void count(int sign) { counts[1 - sign]++; }

/* Diagonalize the subtree at `at`. Return 1 if a leaf survives, with its value in `alpha`. */
static int walk(mpq_t alpha) {
    at += strspn(at, ":, ");
    if (*at != '[') {
        strtol(at, &at, 10);
        mpq_set(alpha, x);
        return 1;
    }
    mpq_t edge, beta, pivot;
    mpq_inits(edge, beta, pivot, NULL);
    mpq_set_ui(edge, at[2] == 'j', 1); /* less this, a join's values behave like a union's */
    int held = 0;
    for (at = strchr(at, ','); *at != ']';) {
        if (!walk(beta)) continue;
        mpq_sub(beta, beta, edge);
        mpq_add(pivot, alpha, beta);
        if (!held) {
            mpq_set(alpha, beta);
            held = 1;
        } else if (mpq_sgn(pivot)) { /* subcase a */
            count(mpq_sgn(pivot));
            mpq_mul(alpha, alpha, beta);
            mpq_div(alpha, alpha, pivot);
        } else if (!mpq_sgn(beta)) { /* subcase b */
            count(0);
        } else { /* subcase c */
            count(1);
            count(-1);
            held = 0;
        }
    }
    at++;
    mpq_add(alpha, alpha, edge);
    mpq_clears(edge, beta, pivot, NULL);
    return held;
}

int main(void) {
    char *line = NULL;
    size_t size = 0;
    mpq_t last;
    mpq_inits(x, last, NULL);
    while (getline(&line, &size, stdin) > 0) {
        gmp_sscanf(strstr(line, "\"x\""), "\"x\": \"%Qd", x);
        at = strstr(line, "\"cotree\"") + strlen("\"cotree\"");
        memset(counts, 0, sizeof counts);
        if (walk(last)) count(mpq_sgn(last));
        printf("{\"inertia\": [%ld, %ld, %ld]}\n", counts[0], counts[1], counts[2]);
        fflush(stdout);
    }
    free(line);
    return 0;
}
