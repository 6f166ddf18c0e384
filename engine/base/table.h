/* Tables with an entry for each vertex or part of a grid. */
#pragma once

#include <glib.h>

/* Like g_malloc0_n, and freed with g_free. A large table asks for huge pages: a search walks across
 * rows, each on a page of its own, and would otherwise spend a third of its time on page tables. */
gpointer grl_table_alloc (gsize n_entries, gsize entry_size) G_GNUC_MALLOC;

#define grl_table_new(Type, n_entries) ((Type *) grl_table_alloc (n_entries, sizeof (Type)))
