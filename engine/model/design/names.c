#include "model/design/names.h"

#include "base/error.h"
#include "model/design/floor.h"

#include <glib/gi18n-lib.h>

#define IO_PIN_PREFIX "PIN/"

char *
grl_design_terminal_name (const GrlDesign *self, GrlPinRef terminal)
{
  const GrlComponent *component;

  if (terminal.component == GRL_NONE)
    return g_strconcat (IO_PIN_PREFIX, grl_design_io_pin (self, terminal.pin)->name, NULL);
  component = grl_design_component (self, terminal.component);
  return g_strconcat (component->name, "/", grl_macro_pin (component->macro, terminal.pin)->name,
                      NULL);
}

char *
grl_design_shape_name (const GrlDesign *self, const GrlShape *shape)
{
  if (shape->net != GRL_NONE)
    return g_strdup (grl_design_net (self, shape->net)->name);
  if (shape->kind == GRL_SHAPE_PIN)
    return grl_design_terminal_name (self, (GrlPinRef){ shape->owner, shape->item });
  if (shape->kind == GRL_SHAPE_OBSTRUCTION)
    return g_strconcat (grl_design_component (self, shape->owner)->name, "/OBS", NULL);
  return g_strdup (shape->kind == GRL_SHAPE_BLOCKAGE ? "BLOCKAGE" : "FILL");
}

static gboolean
equal_but_for_escapes (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      a += strspn (a, "\\");
      b += strspn (b, "\\");
      if (*a != *b || *a == '\0')
        return *a == *b;
    }
}

/* Searches a list whose elements have their name at `offset`. An exact match comes first. */
static int
find_loosely (const GArray *list, gsize offset, const char *name)
{
  gsize stride = g_array_get_element_size ((GArray *) list);
  int found = GRL_NONE;

  for (guint i = 0; i < list->len; i++)
    {
      const char *candidate = G_STRUCT_MEMBER (const char *, list->data, i *stride + offset);

      if (strcmp (candidate, name) == 0)
        return (int) i;
      if (found == GRL_NONE && equal_but_for_escapes (candidate, name))
        found = (int) i;
    }
  return found;
}

#define FIND(list, Type, text) find_loosely (list, G_STRUCT_OFFSET (Type, name), text)

/* The table finds an exact name without a search. */
static int
find_component (const GrlDesign *self, const char *name)
{
  int found = grl_design_find_component (self, name);

  if (found == GRL_NONE)
    found = FIND (self->components, GrlComponent, name);
  return found != GRL_NONE && grl_design_cell_is_deleted (self, found) ? GRL_NONE : found;
}

static const char *
without_prefix (const char *name)
{
  static const char *const prefixes[] = { "net:", "iterm:", "bterm:", "inst:", "pin:" };

  for (guint i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (g_str_has_prefix (name, prefixes[i]))
      return name + strlen (prefixes[i]);
  return name;
}

gboolean
grl_design_resolve_terminal (const GrlDesign *self, const char *name, GrlPinRef *terminal,
                             GError **error)
{
  const char *text = without_prefix (name), *slash = strrchr (text, '/');
  g_autofree char *instance = g_strndup (text, slash ? slash - text : 0);
  int component = find_component (self, instance);
  const GrlMacro *macro =
      component == GRL_NONE ? NULL : grl_design_component (self, component)->macro;

  if (slash && macro)
    {
      *terminal = (GrlPinRef){ component, FIND (macro->pins, GrlMacroPin, slash + 1) };
      return terminal->pin != GRL_NONE
             || grl_fail (error, GRL_ERROR_EDIT, _ ("%s is a %s, which has no pin %s"), instance,
                          macro->name, slash + 1);
    }
  if (g_str_has_prefix (text, IO_PIN_PREFIX))
    text += strlen (IO_PIN_PREFIX);
  *terminal = (GrlPinRef){ GRL_NONE, FIND (self->io_pins, GrlIoPin, text) };
  return terminal->pin != GRL_NONE
         || grl_fail (error, GRL_ERROR_EDIT,
                      _ ("the design has no pin %s; name one as INSTANCE/PIN or PIN/NAME"), name);
}

gboolean
grl_design_resolve_net (const GrlDesign *self, const char *name, int *net, GError **error)
{
  *net = grl_design_find_net (self, without_prefix (name));
  if (*net == GRL_NONE)
    *net = FIND (self->nets, GrlDesignNet, without_prefix (name));
  return *net != GRL_NONE || grl_fail (error, GRL_ERROR_EDIT, _ ("the design has no net %s"), name);
}

gboolean
grl_design_resolve_component (const GrlDesign *self, const char *name, int *component,
                              GError **error)
{
  *component = find_component (self, without_prefix (name));
  return *component != GRL_NONE
         || grl_fail (error, GRL_ERROR_EDIT, _ ("the design has no instance %s"), name);
}

gboolean
grl_design_locate (const GrlDesign *self, const char *name, GrlBox *box, GError **error)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int component = find_component (self, without_prefix (name));
  GrlPinRef terminal;
  int net;

  if (grl_design_resolve_net (self, name, &net, NULL))
    grl_design_add_net_shapes (self, net, shapes);
  else if (grl_design_resolve_terminal (self, name, &terminal, NULL))
    grl_design_add_terminal_shapes (self, terminal, shapes);
  else if (component == GRL_NONE)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the design has no pin, net or instance %s"), name);
  *box = shapes->len > 0 || component == GRL_NONE ? grl_shapes_bounds (shapes)
                                                  : grl_design_component (self, component)->bounds;
  return !grl_box_is_empty (*box) || grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not placed"), name);
}
