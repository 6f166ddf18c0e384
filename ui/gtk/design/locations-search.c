/* From what a user types, or pastes from a router's log, to places in the design. */
#include "gtk/design/locations.h"

#define MOST_NAMES 500
#define N_DENSEST 20

/* What stands between the names in a line of a log. */
#define SEPARATORS " \t\n,;()\"'"

static void
add (GArray *found, GrlLocation location)
{
  g_array_append_val (found, location);
}

/* The few that a query names exactly come first, and are not to come again. */
static void
add_once (GArray *found, GrlLocation location)
{
  for (guint i = 0; i < MIN (found->len, MOST_NAMES); i++)
    if (memcmp (&g_array_index (found, GrlLocation, i), &location, sizeof location) == 0)
      return;
  add (found, location);
}

static void
add_named (GArray *found, const GrlDesign *design, const char *name)
{
  GrlPinRef pin;
  int index;

  if (grl_design_resolve_net (design, name, &index, NULL))
    add_once (found, (GrlLocation){ GRL_LOCATION_NET, index });
  if (grl_design_resolve_terminal (design, name, &pin, NULL))
    add_once (found, (GrlLocation){ GRL_LOCATION_PIN, .pin = pin });
  if (grl_design_resolve_component (design, name, &index, NULL))
    add_once (found, (GrlLocation){ GRL_LOCATION_COMPONENT, index });
}

static void
add_words (GArray *found, const GrlDesign *design, const char *line)
{
  g_auto (GStrv) words = g_strsplit_set (line, SEPARATORS, MOST_NAMES);

  for (char **word = words; *word != NULL; word++)
    {
      if (g_str_has_suffix (*word, ".") || g_str_has_suffix (*word, ":"))
        (*word)[strlen (*word) - 1] = '\0';
      if (**word != '\0')
        add_named (found, design, *word);
    }
}

/* Whatever the case, and with or without backslashes. */
static gboolean
contains (const char *name, const char *part)
{
  for (; *name != '\0'; name++)
    for (const char *a = name, *b = part;; a++, b++)
      {
        a += strspn (a, "\\");
        b += strspn (b, "\\");
        if (*b == '\0')
          return TRUE;
        if (g_ascii_tolower (*a) != g_ascii_tolower (*b))
          break;
      }
  return FALSE;
}

static void
add_markers (GArray *found, GrlLand land, const char *query)
{
  for (guint i = 0; i < land.markers->len; i++)
    {
      g_autofree char *text = *query != '\0' ? grl_marker_describe (
                                  grl_markers_at (land.markers, i), land.design_view->design->tech)
                                             : NULL;

      if (text == NULL || contains (text, query))
        add (found, (GrlLocation){ GRL_LOCATION_MARKER, (int) i });
    }
}

/* "u1/" and "u1/A" list the pins of that instance. */
static void
add_pins_of_instance (GArray *found, const GrlDesign *design, const char *query)
{
  const char *slash = strrchr (query, '/');
  g_autofree char *instance = slash != NULL ? g_strndup (query, slash - query) : NULL;
  const GrlMacro *macro;
  int component;

  if (instance == NULL || !grl_design_resolve_component (design, instance, &component, NULL))
    return;
  macro = grl_design_component (design, component)->macro;
  for (guint i = 0; i < macro->pins->len; i++)
    if (contains (grl_macro_pin (macro, i)->name, slash + 1))
      add_once (found, (GrlLocation){ GRL_LOCATION_PIN, .pin = { component, (int) i } });
}

static void
add_similar (GArray *found, const GrlDesign *design, const char *query)
{
  guint most = found->len + MOST_NAMES;

  add_pins_of_instance (found, design, query);
  for (guint i = 0; i < design->io_pins->len && found->len < most; i++)
    {
      GrlPinRef pin = { GRL_NONE, (int) i };
      g_autofree char *name = grl_design_terminal_name (design, pin);

      if (contains (name, query))
        add_once (found, (GrlLocation){ GRL_LOCATION_PIN, .pin = pin });
    }
  for (guint i = 0; i < design->nets->len && found->len < most; i++)
    if (contains (grl_design_net (design, i)->name, query))
      add_once (found, (GrlLocation){ GRL_LOCATION_NET, (int) i });
  for (guint i = 0; i < design->components->len && found->len < most; i++)
    if (contains (grl_design_component (design, i)->name, query))
      add_once (found, (GrlLocation){ GRL_LOCATION_COMPONENT, (int) i });
}

static void
add_densest (GArray *found, const GrlDensity *density)
{
  g_autoptr (GArray) squares = grl_density_rank (density, N_DENSEST);

  for (int i = 0; i < grl_ints_len (squares); i++)
    add (found, (GrlLocation){ GRL_LOCATION_SQUARE, grl_ints_at (squares, i) });
}

GArray *
grl_locations_search (GrlLand land, const char *query)
{
  const GrlDesign *design = land.design_view->design;
  GArray *found = g_array_new (FALSE, FALSE, sizeof (GrlLocation));
  GrlBox box;

  if (*query == '\0')
    {
      add_markers (found, land, query);
      if (found->len == 0)
        add_densest (found, land.design_view->density);
      return found;
    }
  if (grl_box_from_microns (query, design->tech, &box, NULL))
    add (found, (GrlLocation){ GRL_LOCATION_BOX, .box = box });
  add_named (found, design, query);
  add_markers (found, land, query);
  add_similar (found, design, query);
  if (found->len == 0)
    add_words (found, design, query);
  return found;
}
