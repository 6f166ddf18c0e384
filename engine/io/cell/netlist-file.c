#include "io/cell/netlist-file.h"

#include "base/error.h"
#include "base/file.h"
#include "io/inputs.h"

#include <glib/gi18n-lib.h>

#define BLANKS " \t\f\v\r"

gboolean
grl_library_recognise (const char *text)
{
  return grl_cell_pinlayout_recognise (text) || grl_spice_recognise (text);
}

GPtrArray *
grl_library_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GPtrArray) library =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_netlist_unref);
  gboolean is_read;

  if (grl_cell_pinlayout_recognise (text))
    is_read = grl_cell_pinlayout_read (text, path, library, error);
  else if (grl_spice_recognise (text))
    is_read = grl_spice_read (text, path, library, error);
  else
    is_read =
        grl_fail_at (error, path, 1,
                     _ ("this is not a netlist: it has neither a .SUBCKT nor the InstanceInfo "
                        "section of a cell's .pinLayout"));
  return is_read ? g_steal_pointer (&library) : NULL;
}

GPtrArray *
grl_library_load (const char *path, GError **error)
{
  g_autofree char *text = grl_file_read_text (path, error);

  return text != NULL ? grl_library_parse (text, path, error) : NULL;
}

gboolean
grl_paths_hold_netlist (const char *const *paths)
{
  return grl_paths_hold (paths, GRL_INPUT_NETLIST);
}

GPtrArray *
grl_inputs_parse_netlists (const GrlInputs *self, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_netlist_unref);

  for (int i = 0; i < grl_inputs_len (self); i++)
    {
      const char *text = grl_input_get_text (grl_inputs_at (self, i), error);
      GPtrArray *library =
          text != NULL ? grl_library_parse (text, grl_inputs_at (self, i)->path, error) : NULL;

      if (library == NULL)
        return NULL;
      g_ptr_array_extend_and_steal (all, library);
    }
  return g_steal_pointer (&all);
}

GPtrArray *
grl_library_load_all (const char *const *paths, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read (paths);

  return grl_inputs_parse_netlists (inputs, error);
}

GrlSignalKind
grl_supply_kind (const char *name)
{
  static const char *const power[] = { "vdd", "vcc", "vpwr", NULL };
  static const char *const ground[] = { "vss", "gnd", "vgnd", "0", NULL };
  g_autofree char *bare = g_ascii_strdown (name, (gssize) strcspn (name, "!:"));

  if (g_strv_contains (power, bare))
    return GRL_SIGNAL_POWER;
  return g_strv_contains (ground, bare) ? GRL_SIGNAL_GROUND : GRL_SIGNAL_INNER;
}

GPtrArray *
grl_netlist_split_line (char *line)
{
  GPtrArray *words = g_ptr_array_new ();
  char *rest;

  for (char *word = strtok_r (line, BLANKS, &rest); word != NULL;
       word = strtok_r (NULL, BLANKS, &rest))
    g_ptr_array_add (words, word);
  return words;
}
