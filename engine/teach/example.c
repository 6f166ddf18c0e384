#include "teach/example.h"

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
      text = grl_text_list (names, names->len);
      grl_fail (error, GRL_ERROR_EDIT, _ ("there is no example “%s”; the examples are %s"), name,
                text);
      return NULL;
    }
  text = grl_embedded_text (path);
  return grl_problem_parse (text, path, error);
}
