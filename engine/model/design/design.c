#include "model/design/design.h"

#include "base/error.h"
#include "base/ints.h"
#include "model/design/changes.h"
#include "model/design/floor.h"
#include "model/design/geometry/wiring-index.h"
#include "model/design/marker.h"
#include "model/design/source.h"

#include <glib/gi18n-lib.h>

#define STRING_CHUNK_SIZE 65536

static void
clear_io_pin (gpointer data)
{
  g_array_unref (((GrlIoPin *) data)->shapes);
}

static void
clear_net (gpointer data)
{
  GrlDesignNet *net = data;

  g_array_unref (net->terminals);
  g_array_unref (net->wiring);
  g_clear_pointer (&net->guides, g_array_unref);
  g_clear_pointer (&net->routes, g_array_unref);
}

static void
free_via_index (gpointer index)
{
  if (index != NULL)
    grl_box_index_free (index);
}

GrlDesign *
grl_design_new (int units)
{
  GrlDesign *self = g_atomic_rc_box_new0 (GrlDesign);

  *self = (GrlDesign){
    .name = "",
    .tech = grl_tech_new (units),
    .macros = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_macro_free),
    .rules = g_ptr_array_new_with_free_func (g_free),
    .def_units = units,
    .die = GRL_BOX_EMPTY,
    .components = g_array_new (FALSE, FALSE, sizeof (GrlComponent)),
    .io_pins = g_array_new (FALSE, FALSE, sizeof (GrlIoPin)),
    .nets = g_array_new (FALSE, FALSE, sizeof (GrlDesignNet)),
    .pin_nets = grl_ints_new (),
    .loose = grl_shapes_new (),
    .markers = grl_markers_new (),
    .skipped = g_array_new (FALSE, FALSE, sizeof (GrlRemark)),
    .missing_cells = g_array_new (FALSE, FALSE, sizeof (GrlRemark)),
    .missing_vias = g_array_new (FALSE, FALSE, sizeof (GrlRemark)),
    .strings = g_string_chunk_new (STRING_CHUNK_SIZE),
    .macro_names = g_hash_table_new (g_str_hash, g_str_equal),
    .component_names = g_hash_table_new (g_str_hash, g_str_equal),
    .io_pin_names = g_hash_table_new (g_str_hash, g_str_equal),
    .net_names = g_hash_table_new (g_str_hash, g_str_equal),
    .flat = grl_shapes_new (),
    .via_indices = g_ptr_array_new_with_free_func (free_via_index),
    .changed_nets = grl_ints_new (),
    .instances = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref),
    .sources = g_array_new (FALSE, FALSE, sizeof (GrlSource)),
    .changes = g_new0 (GrlChanges, 1),
    .floor = g_array_new (FALSE, FALSE, sizeof (GrlFloorPart)),
  };
  g_array_set_clear_func (self->io_pins, clear_io_pin);
  g_array_set_clear_func (self->nets, clear_net);
  return self;
}

GrlDesign *
grl_design_ref (const GrlDesign *self)
{
  return g_atomic_rc_box_acquire ((GrlDesign *) self);
}

static void
clear_base (GrlDesign *self)
{
  GArray *arrays[] = { self->components,    self->io_pins,      self->nets,         self->pin_nets,
                       self->loose,         self->markers,      self->skipped,      self->flat,
                       self->missing_cells, self->missing_vias, self->changed_nets, self->sources };
  GHashTable *tables[] = { self->macro_names, self->component_names, self->io_pin_names,
                           self->net_names, self->instances };

  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    g_hash_table_unref (tables[i]);
  g_array_unref (self->floor);
  g_clear_pointer (&self->warnings, g_array_unref);
  g_clear_pointer (&self->flat_index, grl_box_index_free);
  g_clear_pointer (&self->component_index, grl_box_index_free);
  g_clear_pointer (&self->wiring_index, grl_wiring_index_free);
  g_ptr_array_unref (self->via_indices);
  g_ptr_array_unref (self->rules);
  if (self->def_owner != NULL)
    g_bytes_unref (self->def_owner);
  else
    g_free (self->def_text);
  g_string_chunk_free (self->strings);
}

static void
clear (gpointer data)
{
  GrlDesign *self = data;

  grl_changes_free (self->changes);
  grl_tech_unref (self->tech);
  g_ptr_array_unref (self->macros);
  if (self->base == NULL)
    {
      clear_base (self);
      return;
    }
  if (self->components != self->base->components)
    {
      g_array_unref (self->components);
      g_array_unref (self->pin_nets);
    }
  grl_design_unref (self->base);
}

void
grl_design_unref (GrlDesign *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const char *
grl_design_keep (GrlDesign *self, const char *text)
{
  return g_string_chunk_insert (self->strings, text);
}

/* The tables hold each index plus one, so that a missing name gives GRL_NONE. */
static int
enter (GHashTable *names, const char *name, const GArray *list)
{
  g_hash_table_insert (names, (char *) name, GINT_TO_POINTER (list->len));
  return (int) list->len - 1;
}

static int
look_up (GHashTable *names, const char *name)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (names, name)) - 1;
}

void
grl_macro_measure (GrlMacro *self)
{
  self->bounds = grl_box_union (grl_macro_outline (self), grl_shapes_bounds (self->shapes));
  self->planes = 0;
  for (guint i = 0; i < self->shapes->len; i++)
    self->planes |= GRL_PLANE_BIT (grl_shapes_at (self->shapes, i)->plane);
}

void
grl_design_add_macro (GrlDesign *self, GrlMacro *macro)
{
  grl_macro_measure (macro);
  g_ptr_array_add (self->macros, macro);
  g_hash_table_insert (self->macro_names, (char *) macro->name, macro);
}

int
grl_design_add_component (GrlDesign *self, GrlComponent component)
{
  component.first_at = component.at;
  component.first_pin = grl_ints_len (self->pin_nets);
  if (component.macro != NULL)
    g_array_set_size (self->pin_nets, self->pin_nets->len + component.macro->pins->len);
  for (int i = component.first_pin; i < grl_ints_len (self->pin_nets); i++)
    grl_ints_data (self->pin_nets)[i] = GRL_NONE;
  return enter (self->component_names, component.name,
                g_array_append_val (self->components, component));
}

int
grl_design_add_io_pin (GrlDesign *self, const char *name)
{
  GrlIoPin pin = { grl_design_keep (self, name), GRL_NONE, grl_shapes_new () };

  return enter (self->io_pin_names, pin.name, g_array_append_val (self->io_pins, pin));
}

int
grl_design_add_net (GrlDesign *self, const char *name)
{
  int found = grl_design_find_net (self, name);
  GrlDesignNet net;

  if (found != GRL_NONE)
    return found;
  net = (GrlDesignNet){
    .name = grl_design_keep (self, name),
    .terminals = g_array_new (FALSE, FALSE, sizeof (GrlPinRef)),
    .wiring = grl_segments_new (),
  };
  return enter (self->net_names, net.name, g_array_append_val (self->nets, net));
}

void
grl_design_connect (GrlDesign *self, int net, GrlPinRef terminal)
{
  int *slot = terminal.component == GRL_NONE
                  ? &grl_design_io_pin (self, terminal.pin)->net
                  : grl_ints_data (self->pin_nets) + terminal.pin
                        + grl_design_component (self, terminal.component)->first_pin;

  if (*slot != GRL_NONE)
    return;
  *slot = net;
  g_array_append_val (grl_design_net (self, net)->terminals, terminal);
}

const GrlMacro *
grl_design_find_macro (const GrlDesign *self, const char *name)
{
  const GrlMacro *macro = g_hash_table_lookup (self->macro_names, name);
  const GPtrArray *read = grl_design_base (self)->macros;
  guint index;

  if (self->macros != read && g_ptr_array_find ((GPtrArray *) read, macro, &index))
    return self->macros->pdata[index];
  return macro;
}

int
grl_design_find_component (const GrlDesign *self, const char *name)
{
  int found = look_up (self->component_names, name);

  if (found != GRL_NONE && !grl_design_cell_is_deleted (self, found))
    return found;
  for (int i = (int) self->components->len - 1; grl_design_cell_is_added (self, i); i--)
    if (g_str_equal (g_array_index (self->components, GrlComponent, i).name, name)
        && !grl_design_cell_is_deleted (self, i))
      return i;
  return GRL_NONE;
}

int
grl_design_find_io_pin (const GrlDesign *self, const char *name)
{
  return look_up (self->io_pin_names, name);
}

int
grl_design_find_net (const GrlDesign *self, const char *name)
{
  return look_up (self->net_names, name);
}

gboolean
grl_design_require_complete (const GrlDesign *self, GError **error)
{
  g_autoptr (GString) message = g_string_new (NULL);

  for (guint i = 0; i < self->missing_cells->len + self->missing_vias->len; i++)
    {
      gboolean is_cell = i < self->missing_cells->len;
      const GrlRemark *remark =
          is_cell ? &g_array_index (self->missing_cells, GrlRemark, i)
                  : &g_array_index (self->missing_vias, GrlRemark, i - self->missing_cells->len);

      g_string_append_printf (message, "%s%s:%d: ", i > 0 ? "\n" : "", remark->file, remark->line);
      g_string_append_printf (
          message,
          is_cell
              ? _ ("cell %s is in none of the LEF files; add the library that defines it")
              : _ ("via %s is neither in the DEF nor in a LEF file; add the file that defines it"),
          remark->name);
    }
  return message->len == 0 || grl_fail (error, GRL_ERROR_INPUT, "%s", message->str);
}

gboolean
grl_design_is_routed (const GrlDesign *self)
{
  for (guint i = 0; i < self->nets->len; i++)
    for (guint k = 0; k < grl_design_net (self, i)->wiring->len; k++)
      if (!grl_segments_at (grl_design_net (self, i)->wiring, k)->locked)
        return TRUE;
  return FALSE;
}
