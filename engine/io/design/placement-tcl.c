/* The cells that have moved, as commands for OpenROAD. */
#include "io/design/design-files.h"

/* OpenDB's names, in the order of GrlOrient. */
static const char *const orients[] = { "R0", "R90", "R180", "R270", "MY", "MXR90", "MX", "MYR90" };

/* A backslash before everything special keeps any name one word, with nothing substituted. */
static char *
quote (const char *name)
{
  GString *word = g_string_new (NULL);

  for (const char *at = name; *at; at++)
    if (g_ascii_iscntrl (*at))
      g_string_append_printf (word, "\\%03o", *at);
    else
      g_string_append_printf (word, "%s%c",
                              g_ascii_ispunct (*at) && !strchr ("_./", *at) ? "\\" : "", *at);
  return g_string_free (word, FALSE);
}

static void
append_move (GString *text, const GrlDesign *design, const GrlComponent *component)
{
  g_autofree char *name = quote (component->name);
  int site = component->macro->site_width;
  int n_sites = site > 0 ? (component->at.x - component->first_at.x) / site : 0;

  g_string_append_printf (text, "set inst [$block findInst %s]\n$inst setOrient %s\n", name,
                          orients[component->orient]);
  g_string_append_printf (text,
                          "$inst setLocation [expr {round(%s * $dbu)}] [expr {round(%s * $dbu)}]\n",
                          grl_tech_length (design->tech, component->at.x).text,
                          grl_tech_length (design->tech, component->at.y).text);

  /* The padding keeps the legaliser from closing the gap that the shift has opened. */
  if (n_sites != 0)
    g_string_append_printf (text, "set_placement_padding -instances $inst -%s %d\n",
                            n_sites > 0 ? "left" : "right", ABS (n_sites));
}

char *
grl_design_moves_to_tcl (const GrlDesign *design)
{
  GString *text =
      g_string_new ("set block [ord::get_db_block]\nset dbu [$block getDbUnitsPerMicron]\n");

  for (guint i = 0; i < design->components->len; i++)
    if (grl_design_component (design, i)->moved)
      append_move (text, design, grl_design_component (design, i));
  return g_string_free (text, FALSE);
}
