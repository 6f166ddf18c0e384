/* The table of a library's cells. */
#include "gtk/library/library-page.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  NAME,
  PINS,
  SCORE,
  N_COLUMNS
} Column;

typedef struct
{
  GrlLibraryWork *work;
  GListStore *rows;
  GtkSingleSelection *selection;
  gboolean refreshing;
} Table;

static guint
index_of (gpointer row)
{
  return GPOINTER_TO_UINT (g_object_get_data (row, "index"));
}

static const GrlCellAccess *
cell_of (gpointer row)
{
  return g_object_get_data (row, "cell");
}

static int
compare_rows (gconstpointer left, gconstpointer right, gpointer column)
{
  const GrlCellAccess *a = cell_of ((gpointer) left), *b = cell_of ((gpointer) right);
  const GrlAccess *of_a = grl_cell_access_worst (a), *of_b = grl_cell_access_worst (b);

  if (GPOINTER_TO_INT (column) == NAME)
    return gtk_ordering_from_cmpfunc (strcmp (a->macro->name, b->macro->name));
  if (GPOINTER_TO_INT (column) == PINS)
    return gtk_ordering_from_cmpfunc ((int) of_a->pins->len - (int) of_b->pins->len);
  return (of_a->score > of_b->score) - (of_a->score < of_b->score);
}

static void
bind_field (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  const GrlCellAccess *cell = cell_of (gtk_list_item_get_item (item));
  const GrlAccess *worst = grl_cell_access_worst (cell);
  g_autofree char *text = column == NAME   ? grl_text_printable (cell->macro->name)
                          : column == PINS ? g_strdup_printf ("%u", worst->pins->len)
                                           : g_strdup (grl_access_score (worst).text);
  GtkLabel *label = grl_label_new (text, column == NAME ? NULL : "numeric");

  gtk_label_set_ellipsize (label, column == NAME ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
  gtk_label_set_max_width_chars (label, 1);
  grl_widget_set_class (label, "error", worst->verdict == GRL_VERDICT_UNROUTABLE);
  gtk_list_item_set_child (item, GTK_WIDGET (label));
}

static GtkColumnViewColumn *
new_column (Column index)
{
  const char *titles[] = { _ ("Cell"), _ ("Pins"), _ ("Score") };
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkCustomSorter) sorter =
      gtk_custom_sorter_new (compare_rows, GINT_TO_POINTER (index), NULL);
  GtkColumnViewColumn *column = gtk_column_view_column_new (titles[index], factory);

  g_signal_connect (factory, "bind", G_CALLBACK (bind_field), GINT_TO_POINTER (index));
  gtk_column_view_column_set_sorter (column, GTK_SORTER (sorter));
  gtk_column_view_column_set_expand (column, index == NAME);
  return column;
}

static Table *
table_of (gpointer view)
{
  return g_object_get_data (view, "table");
}

static void
select_chosen (Table *self)
{
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->selection)); i++)
    {
      g_autoptr (GObject) row = g_list_model_get_item (G_LIST_MODEL (self->selection), i);

      if (cell_of (row) == grl_library_work_get_cell (self->work))
        gtk_single_selection_set_selected (self->selection, i);
    }
}

static void
on_cell_changed (GtkWidget *view, guint index)
{
  Table *self = table_of (view);
  const GrlCellAccess *cell = grl_library_work_get_cells (self->work)->pdata[index];
  gboolean is_new = index == g_list_model_get_n_items (G_LIST_MODEL (self->rows));
  g_autoptr (GObject) row = g_object_new (G_TYPE_OBJECT, NULL);

  g_object_set_data (row, "index", GUINT_TO_POINTER (index));
  g_object_set_data_full (row, "cell", grl_cell_access_ref (cell),
                          (GDestroyNotify) grl_cell_access_unref);
  self->refreshing = TRUE;
  g_list_store_splice (self->rows, index, !is_new, (gpointer *) &row, 1);
  if (cell == grl_library_work_get_cell (self->work))
    select_chosen (self);
  self->refreshing = FALSE;
}

static void
on_selected (GtkWidget *view)
{
  Table *self = table_of (view);
  gpointer row = gtk_single_selection_get_selected_item (self->selection);

  if (!self->refreshing && row != NULL)
    grl_library_work_choose_cell (self->work, index_of (row));
}

GtkWidget *
grl_library_table_new (GrlLibraryWork *work)
{
  GtkColumnView *view = GTK_COLUMN_VIEW (gtk_column_view_new (NULL));
  Table table = { work, g_list_store_new (G_TYPE_OBJECT) };
  g_autoptr (GtkSingleSelection) selection =
      gtk_single_selection_new (G_LIST_MODEL (gtk_sort_list_model_new (
          G_LIST_MODEL (table.rows), g_object_ref (gtk_column_view_get_sorter (view)))));

  table.selection = selection;
  g_object_set_data_full (G_OBJECT (view), "table", g_memdup2 (&table, sizeof table), g_free);
  for (Column index = 0; index < N_COLUMNS; index++)
    {
      g_autoptr (GtkColumnViewColumn) column = new_column (index);

      gtk_column_view_append_column (view, column);
    }
  gtk_column_view_set_model (view, GTK_SELECTION_MODEL (selection));
  gtk_widget_add_css_class (GTK_WIDGET (view), "data-table");
  grl_widget_set_name (view, _ ("Cells"));
  grl_widget_watch (view, work, "cell-changed", on_cell_changed);
  grl_widget_watch (view, selection, "selection-changed", on_selected);
  return GTK_WIDGET (view);
}
