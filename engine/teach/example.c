#include "teach/example-design.h"

#include "base/built-in.h"
#include "base/error.h"
#include "base/text.h"
#include "io/format.h"
#include "teach/embedded.h"

#include <glib/gi18n-lib.h>

/* clang-format off */
static const GrlExample examples[] = {
  { "pin-shape", N_("Crowded pins"),
    N_("Three pins of one cell stand too close for each to take a via.") },
  { "obstacle", N_("A wire in the way"),
    N_("A clock wire covers the one track that two pins needed.") },
  { "congestion", N_("A narrow passage"),
    N_("Three nets must cross a blockage that leaves two tracks free.") },
  { "routable", N_("A half adder"),
    N_("Five cells that route. Tighten a rule and see when they stop.") },
};
/* clang-format on */

const GrlExample *
grl_example_design (void)
{
  static const GrlExample design = {
    "design", N_ ("A whole design"),
    N_ ("A routed counter with a fault of each kind. Take it to zero markers.")
  };

  return &design;
}

const char *const *
grl_example_design_paths (void)
{
  static const char *const paths[] = { GRL_BUILT_IN_PREFIX "design.lef",
                                       GRL_BUILT_IN_PREFIX "design.def", NULL };

  return paths;
}

const GrlExample *
grl_example_get (guint i)
{
  return i < G_N_ELEMENTS (examples) ? &examples[i] : NULL;
}

GrlProblem *
grl_example_open (const char *name, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *path = g_strconcat ("examples/", name, ".pinLayout", NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    g_ptr_array_add (names, (char *) examples[i].name);
  if (!g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
    {
      if (!g_str_equal (name, grl_example_design ()->name))
        g_ptr_array_insert (names, 0, (char *) grl_example_design ()->name);
      text = grl_text_list (names, names->len);
      grl_fail (error, GRL_ERROR_EDIT, _ ("there is no example “%s”; the examples are %s"), name,
                text);
      return NULL;
    }
  text = grl_embedded_text (path);
  return grl_problem_parse (text, path, error);
}
