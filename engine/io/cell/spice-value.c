#include "io/cell/spice-value.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_DEPTH 64   /* of brackets and of parameters that name others */
#define MAX_TERMS 1000 /* in one value, with those of the parameters that it names */

typedef struct
{
  const GrlSpiceScope *scope;
  const char *at;
  int depth, n_terms;
  GError *error; /* once it is set, values mean nothing */
} Evaluator;

static double read_sum (Evaluator *self);

static gboolean
take (Evaluator *self, const char *token)
{
  while (g_ascii_isspace (*self->at))
    self->at++;
  if (self->error != NULL || strncmp (self->at, token, strlen (token)) != 0)
    return FALSE;
  self->at += strlen (token);
  return TRUE;
}

static double
refuse (Evaluator *self)
{
  if (self->error == NULL)
    grl_fail (&self->error, GRL_ERROR_INPUT, _ ("it is neither a number nor an expression"));
  return 0;
}

/* After the scale factor, any letters are a unit. */
static double
read_number (Evaluator *self)
{
  /* clang-format off */
  static const struct { const char *name; double scale; } factors[] = {
    { "meg", 1e6 }, { "mil", 25.4e-6 }, { "a", 1e-18 }, { "f", 1e-15 }, { "p", 1e-12 },
    { "n", 1e-9 }, { "u", 1e-6 }, { "µ", 1e-6 }, { "μ", 1e-6 }, { "m", 1e-3 }, { "k", 1e3 },
    { "g", 1e9 }, { "t", 1e12 }, { "", 1 },
  };
  /* clang-format on */
  char *end;
  double value = g_ascii_strtod (self->at, &end);
  guint i = 0;

  if (end == self->at)
    return refuse (self);
  while (g_ascii_strncasecmp (end, factors[i].name, strlen (factors[i].name)) != 0)
    i++;
  for (self->at = end + strlen (factors[i].name); g_ascii_isalpha (*self->at);)
    self->at++;
  return value * factors[i].scale;
}

static double
read_call (Evaluator *self, const char *name)
{
  /* clang-format off */
  static const struct { const char *name; double (*one) (double), (*two) (double, double); } all[] = {
    { "abs", fabs }, { "sqrt", sqrt }, { "int", trunc }, { "floor", floor }, { "ceil", ceil },
    { "round", round }, { "min", NULL, fmin }, { "max", NULL, fmax }, { "pow", NULL, pow },
  };
  /* clang-format on */
  double first = read_sum (self), second;
  gboolean has_two = take (self, ",");

  second = has_two ? read_sum (self) : 0;
  if (take (self, ")"))
    for (guint i = 0; i < G_N_ELEMENTS (all); i++)
      if (g_ascii_strcasecmp (name, all[i].name) == 0 && has_two == (all[i].two != NULL))
        return has_two ? all[i].two (first, second) : all[i].one (first);
  return refuse (self);
}

static double
read_whole (Evaluator *self, const GrlSpiceScope *scope, const char *text)
{
  const GrlSpiceScope *outer = self->scope;
  const char *at = self->at;
  double value;

  self->scope = scope;
  self->at = text;
  value = read_sum (self);
  if (take (self, "") && *self->at != '\0')
    refuse (self);
  self->scope = outer;
  self->at = at;
  return value;
}

static double
look_up (Evaluator *self, const char *name)
{
  const GrlSpiceScope file = { self->scope->source };
  const char *text;

  for (const GrlSpiceScope *scope = self->scope; scope != NULL && scope->subcircuit != NULL;
       scope = scope->caller)
    {
      if (scope->call != NULL && (text = grl_spice_statement_find (scope->call, name)) != NULL)
        return read_whole (self, scope->caller, text);
      if ((text = g_hash_table_lookup (scope->subcircuit->parameters, name)) != NULL)
        return read_whole (self, scope, text);
    }
  if (g_hash_table_contains (file.source->disputed, name) && self->error == NULL)
    grl_fail (&self->error, GRL_ERROR_INPUT,
              _ ("the .LIB sections give parameter %s different values, and none is chosen"), name);
  if ((text = g_hash_table_lookup (file.source->parameters, name)) != NULL)
    return read_whole (self, &file, text);
  if (self->error == NULL)
    grl_fail (&self->error, GRL_ERROR_INPUT, _ ("parameter %s is not defined"), name);
  return 0;
}

static double
read_atom (Evaluator *self)
{
  static const char *const brackets[][2] = {
    { "(", ")" }, { "{", "}" }, { "'", "'" }, { "\"", "\"" }
  };
  g_autofree char *name = NULL;
  const char *start;

  for (guint i = 0; i < G_N_ELEMENTS (brackets); i++)
    if (take (self, brackets[i][0]))
      {
        double value = read_sum (self);

        return take (self, brackets[i][1]) ? value : refuse (self);
      }
  if (!g_ascii_isalpha (*self->at) && *self->at != '_')
    return read_number (self);
  for (start = self->at; g_ascii_isalnum (*self->at) || *self->at == '_';)
    self->at++;
  name = g_strndup (start, self->at - start);
  return take (self, "(") ? read_call (self, name) : look_up (self, name);
}

/* Every recursion passes through here. */
static double
read_factor (Evaluator *self)
{
  double value = 0;

  if (self->error == NULL && (self->depth == MAX_DEPTH || ++self->n_terms > MAX_TERMS))
    grl_fail (&self->error, GRL_ERROR_LIMIT,
              _ ("a parameter is defined by itself, or the value has more than %d terms or is "
                 "nested more than %d deep"),
              MAX_TERMS, MAX_DEPTH);
  if (self->error != NULL)
    return 0;
  self->depth++;
  if (take (self, "-"))
    value = -read_factor (self);
  else if (take (self, "+"))
    value = read_factor (self);
  else
    value = read_atom (self);
  if (take (self, "**") || take (self, "^"))
    value = pow (value, read_factor (self));
  self->depth--;
  return value;
}

static double
read_product (Evaluator *self)
{
  double value = read_factor (self);

  for (;;)
    if (take (self, "*"))
      value *= read_factor (self);
    else if (take (self, "/"))
      value /= read_factor (self);
    else
      return value;
}

static double
read_sum (Evaluator *self)
{
  double value = read_product (self);

  for (;;)
    if (take (self, "+"))
      value += read_product (self);
    else if (take (self, "-"))
      value -= read_product (self);
    else
      return value;
}

gboolean
grl_spice_evaluate (const GrlSpiceScope *scope, const char *text, double *value, GError **error)
{
  Evaluator self = { scope, "" };

  *value = read_whole (&self, scope, text);
  if (!isfinite (*value))
    refuse (&self);
  if (self.error == NULL)
    return TRUE;
  g_propagate_error (error, self.error);
  return FALSE;
}
