/*
 * The C interface as Ipopt 3.14 declares it, with a one-byte bool, on top of the installed Ipopt.
 *
 * A bool leaves the upper bytes of its register arbitrary. So that a binding which reads them is
 * sure to fail, every truth value that leaves here has them filled. The shim also counts the
 * problems that have not been freed.
 */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>

typedef unsigned dirty_bool;
#define DIRTY(truth) (0xABCDEF00u | (((truth) & 0xFF) != 0))
#define REAL(type, name) ((type (*)())dlsym(dlopen(REAL_IPOPT, RTLD_NOW), name))

typedef bool (*vector_cb)(int, double *, dirty_bool, double *, void *);
typedef bool (*rows_cb)(int, double *, dirty_bool, int, double *, void *);
typedef bool (*jacobian_cb)(int, double *, dirty_bool, int, int, int *, int *, double *, void *);
typedef bool (*hessian_cb)(int, double *, dirty_bool, double, int, double *, dirty_bool, int, int *,
                           int *, double *, void *);

typedef struct {
  void *real;
  vector_cb objective, gradient;
  rows_cb rows;
  jacobian_cb jacobian;
  hessian_cb hessian;
} problem;

static int live;

static int objective(int n, double *x, int fresh, double *out, problem *p) {
  return p->objective(n, x, DIRTY(fresh), out, NULL);
}

static int gradient(int n, double *x, int fresh, double *out, problem *p) {
  return p->gradient(n, x, DIRTY(fresh), out, NULL);
}

static int rows(int n, double *x, int fresh, int m, double *out, problem *p) {
  return p->rows(n, x, DIRTY(fresh), m, out, NULL);
}

static int jacobian(int n, double *x, int fresh, int m, int size, int *i, int *j, double *out,
                    problem *p) {
  return p->jacobian(n, x, DIRTY(fresh), m, size, i, j, out, NULL);
}

static int hessian(int n, double *x, int fresh, double factor, int m, double *lambda,
                   int fresh_lambda, int size, int *i, int *j, double *out, problem *p) {
  return p->hessian(n, x, DIRTY(fresh), factor, m, lambda, DIRTY(fresh_lambda), size, i, j, out,
                    NULL);
}

problem *CreateIpoptProblem(int n, double *lower, double *upper, int m, double *row_lower,
                            double *row_upper, int jacobian_size, int hessian_size, int first,
                            vector_cb f, rows_cb g, vector_cb df, jacobian_cb dg, hessian_cb h) {
  problem *p = malloc(sizeof(problem));
  void *real = REAL(void *, "CreateIpoptProblem")(n, lower, upper, m, row_lower, row_upper,
                                                  jacobian_size, hessian_size, first, objective,
                                                  rows, gradient, jacobian, hessian);
  *p = (problem){real, f, df, g, dg, h};
  live++;
  return p;
}

void FreeIpoptProblem(problem *p) {
  REAL(void, "FreeIpoptProblem")(p->real);
  free(p);
  live--;
}

dirty_bool AddIpoptIntOption(problem *p, char *name, int value) {
  return DIRTY(REAL(int, "AddIpoptIntOption")(p->real, name, value));
}

dirty_bool AddIpoptNumOption(problem *p, char *name, double value) {
  return DIRTY(REAL(int, "AddIpoptNumOption")(p->real, name, value));
}

dirty_bool AddIpoptStrOption(problem *p, char *name, char *value) {
  return DIRTY(REAL(int, "AddIpoptStrOption")(p->real, name, value));
}

int IpoptSolve(problem *p, double *x, double *g, double *f, double *lambda, double *z_lower,
               double *z_upper, void *unused) {
  return REAL(int, "IpoptSolve")(p->real, x, g, f, lambda, z_lower, z_upper, p);
}

/* New in 3.14, and the way in which the binding tells the version. */
bool GetIpoptCurrentIterate(void) { return false; }

int LiveProblems(void) { return live; }
