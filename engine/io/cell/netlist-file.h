/* Netlists from SPICE or CDL, and from the .pinLayout files of Park's cell generator. */
#pragma once

#include "cell/netlist.h"

/* Whether the text is a netlist in either form, however damaged. */
gboolean grl_library_recognise (const char *text);

/* An array of GrlNetlist, with at least one. A cell that is well formed but cannot be synthesised
 * has a `fault`, so that it does not spoil the rest of its library. */
GPtrArray *grl_library_load (const char *path, GError **error);
GPtrArray *grl_library_parse (const char *text, const char *path, GError **error);

/* Both take a list that ends with NULL. The first looks only at regular files, since a pipe can be
 * read but once. */
gboolean grl_paths_hold_netlist (const char *const *paths);
GPtrArray *grl_library_load_all (const char *const *paths, GError **error);

/* One for each form. They add to `library`. */
gboolean grl_spice_recognise (const char *text);
gboolean grl_spice_read (const char *text, const char *path, GPtrArray *library, GError **error);
gboolean grl_cell_pinlayout_recognise (const char *text);
gboolean grl_cell_pinlayout_read (const char *text, const char *path, GPtrArray *library,
                                  GError **error);

/* The kind that a net's name gives it: power, ground or inner. */
GrlSignalKind grl_supply_kind (const char *name);

/* The words of a line, which it cuts in place. */
GPtrArray *grl_netlist_split_line (char *line);
