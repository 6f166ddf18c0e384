#include "solve/exact/linear.h"

#include "base/ints.h"

#include <z3.h>

/* In z3's own steps: about a second. */
#define MOST_WORK 5000000

struct _GrlLinear
{
  Z3_context context;
  Z3_solver solver;
  Z3_sort whole;
  GPtrArray *vars, *guards; /* of Z3_ast, which live as long as the context */
  GPtrArray *terms, *choices;
  GArray *values;
};

GrlLinear *
grl_linear_new (void)
{
  GrlLinear *self = g_new (GrlLinear, 1);

  *self = (GrlLinear){ .vars = g_ptr_array_new (),
                       .guards = g_ptr_array_new (),
                       .terms = g_ptr_array_new (),
                       .choices = g_ptr_array_new (),
                       .values = grl_ints_new () };
  return self;
}

void
grl_linear_free (GrlLinear *self)
{
  if (self->context != NULL)
    {
      Z3_solver_dec_ref (self->context, self->solver);
      Z3_del_context (self->context);
    }
  g_ptr_array_unref (self->vars);
  g_ptr_array_unref (self->guards);
  g_ptr_array_unref (self->terms);
  g_ptr_array_unref (self->choices);
  g_array_unref (self->values);
  g_free (self);
}

static void
start (GrlLinear *self)
{
  Z3_config config = Z3_mk_config ();
  Z3_params params;

  self->context = Z3_mk_context (config);
  Z3_del_config (config);
  self->whole = Z3_mk_int_sort (self->context);
  self->solver = Z3_mk_simple_solver (self->context);
  Z3_solver_inc_ref (self->context, self->solver);
  params = Z3_mk_params (self->context);
  Z3_params_inc_ref (self->context, params);
  Z3_params_set_uint (self->context, params, Z3_mk_string_symbol (self->context, "rlimit"),
                      MOST_WORK);

  /* z3 would take Ctrl-C for itself, and the program would never hear of it. */
  Z3_params_set_bool (self->context, params, Z3_mk_string_symbol (self->context, "ctrl_c"), false);
  Z3_solver_set_params (self->context, self->solver, params);
  Z3_params_dec_ref (self->context, params);
}

void
grl_linear_reset (GrlLinear *self)
{
  if (self->context == NULL)
    start (self);
  else
    Z3_solver_pop (self->context, self->solver, 1);
  Z3_solver_push (self->context, self->solver);
  g_ptr_array_set_size (self->vars, 0);
  g_ptr_array_set_size (self->guards, 0);
}

static Z3_ast
number (const GrlLinear *self, gint64 value)
{
  return Z3_mk_int64 (self->context, value, self->whole);
}

static Z3_ast
add_constant (const GrlLinear *self, GPtrArray *list, Z3_sort sort)
{
  Z3_ast constant =
      Z3_mk_const (self->context, Z3_mk_int_symbol (self->context, (int) list->len), sort);

  g_ptr_array_add (list, constant);
  return constant;
}

int
grl_linear_new_var (GrlLinear *self, int most)
{
  Z3_ast var = add_constant (self, self->vars, self->whole);

  Z3_solver_assert (self->context, self->solver, Z3_mk_ge (self->context, var, number (self, 0)));
  Z3_solver_assert (self->context, self->solver,
                    Z3_mk_le (self->context, var, number (self, most)));
  return (int) self->vars->len - 1;
}

void
grl_linear_add_term (GrlLinear *self, int var, gint64 factor)
{
  const Z3_ast both[] = { number (self, factor), self->vars->pdata[var] };

  g_ptr_array_add (self->terms, Z3_mk_mul (self->context, G_N_ELEMENTS (both), both));
}

void
grl_linear_or_at_least (GrlLinear *self, gint64 least)
{
  Z3_ast sum;

  g_ptr_array_add (self->terms, number (self, 0));
  sum = Z3_mk_add (self->context, self->terms->len, (Z3_ast *) self->terms->pdata);
  g_ptr_array_add (self->choices, Z3_mk_ge (self->context, sum, number (self, least)));
  g_ptr_array_set_size (self->terms, 0);
}

int
grl_linear_end_clause (GrlLinear *self)
{
  Z3_ast guard = add_constant (self, self->guards, Z3_mk_bool_sort (self->context));

  g_ptr_array_add (self->choices, Z3_mk_not (self->context, guard));
  Z3_solver_assert (self->context, self->solver,
                    Z3_mk_or (self->context, self->choices->len, (Z3_ast *) self->choices->pdata));
  g_ptr_array_set_size (self->choices, 0);
  return (int) self->guards->len - 1;
}

static void
read_model (GrlLinear *self)
{
  Z3_model model = Z3_solver_get_model (self->context, self->solver);

  Z3_model_inc_ref (self->context, model);
  g_array_set_size (self->values, self->vars->len);
  for (guint i = 0; i < self->vars->len; i++)
    {
      Z3_ast value = NULL;

      Z3_model_eval (self->context, model, self->vars->pdata[i], true, &value);
      Z3_get_numeral_int (self->context, value, grl_ints_data (self->values) + i);
    }
  Z3_model_dec_ref (self->context, model);
}

GrlOutcome
grl_linear_solve (GrlLinear *self)
{
  Z3_lbool status = Z3_solver_check_assumptions (self->context, self->solver, self->guards->len,
                                                 (Z3_ast *) self->guards->pdata);

  if (status == Z3_L_TRUE)
    read_model (self);
  return status == Z3_L_TRUE ? GRL_SAT : status == Z3_L_FALSE ? GRL_UNSAT : GRL_UNKNOWN;
}

int
grl_linear_value (const GrlLinear *self, int var)
{
  return grl_ints_at (self->values, var);
}

GArray *
grl_linear_get_core (const GrlLinear *self)
{
  Z3_ast_vector guards = Z3_solver_get_unsat_core (self->context, self->solver);
  GArray *core = grl_ints_new ();
  guint clause;

  Z3_ast_vector_inc_ref (self->context, guards);
  for (guint i = 0; i < Z3_ast_vector_size (self->context, guards); i++)
    if (g_ptr_array_find (self->guards, Z3_ast_vector_get (self->context, guards, i), &clause))
      grl_ints_add (core, (int) clause);
  Z3_ast_vector_dec_ref (self->context, guards);
  return core;
}
