#include "gtk/cell/cell-page.h"

#include "gtk/cell/cell-answer.h"
#include "gtk/cell/cell-canvas.h"
#include "gtk/cell/cell-option-row.h"
#include "gtk/cell/cell-sheet.h"
#include "gtk/widgets/widgets.h"
#include "io/project-file.h"

#include <glib/gi18n-lib.h>

struct _GrlCellPage
{
  GtkBox parent;

  GrlDocument *document;
  GrlCellWork *work;
  gboolean refreshing;

  GtkDropDown *cells, *architectures;
  GtkStringList *cell_names, *architecture_names;
  GtkCheckButton *fixed_width, *masks;
  GtkSpinButton *width;
  GtkBox *rules, *grid, *right;
  GtkPaned *panes;
  GrlCanvas *canvas;
  char *view; /* to go back to from the masks */
};

G_DEFINE_FINAL_TYPE (GrlCellPage, grl_cell_page, GTK_TYPE_BOX)

static const GrlCellState *
state_of (GrlCellPage *self)
{
  return grl_document_get_state (self->document);
}

static void
select_architecture (GrlCellPage *self, const char *name)
{
  guint n = g_list_model_get_n_items (G_LIST_MODEL (self->architecture_names)), i = 0;

  while (i < n && !g_str_equal (gtk_string_list_get_string (self->architecture_names, i), name))
    i++;
  if (i == n)
    gtk_string_list_append (self->architecture_names, name);
  gtk_drop_down_set_selected (self->architectures, i);
}

static void
refresh (GrlCellPage *self)
{
  const GrlCellSpec *spec = grl_cell_work_get_spec (self->work);
  const GrlSynthesis *result = grl_cell_work_get_result (self->work);
  guint cell = 0;

  self->refreshing = TRUE;
  g_ptr_array_find (state_of (self)->library, spec->netlist, &cell);
  gtk_drop_down_set_selected (self->cells, cell);
  select_architecture (self, spec->architecture.name);
  gtk_check_button_set_active (self->fixed_width, spec->width != 0);
  if (spec->width != 0 || (result != NULL && result->layout != NULL))
    gtk_spin_button_set_value (self->width,
                               spec->width != 0 ? spec->width : result->layout->placement.width);
  self->refreshing = FALSE;
}

static void
refuse (GrlCellPage *self, const GError *error)
{
  grl_workspace_notify (grl_window_get_workspace (grl_window_of (self)), error->message);
  refresh (self);
}

static void
edit (GrlCellPage *self, const char *line)
{
  g_autoptr (GError) error = NULL;

  if (!self->refreshing && !grl_document_edit (self->document, line, &error))
    refuse (self, error);
}

static void
on_width_changed (GrlCellPage *self)
{
  g_autofree char *line =
      g_strdup_printf ("width %d", gtk_spin_button_get_value_as_int (self->width));

  edit (self, line);
}

static void
on_width_toggled (GrlCellPage *self)
{
  if (gtk_check_button_get_active (self->fixed_width))
    on_width_changed (self);
  else
    edit (self, "width least");
}

/* Masks are read one over the other. */
static void
on_masks_toggled (GrlCellPage *self)
{
  gboolean masks = gtk_check_button_get_active (self->masks);
  g_autofree char *view = g_steal_pointer (&self->view);

  if (masks)
    g_object_get (self->canvas, "view", &self->view, NULL);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s",
                              masks ? grl_view_name (GRL_VIEW_FLAT) : view);
  grl_cell_work_show_masks (self->work, masks);
}

static void
take_cell (GrlWindow *window, gpointer fresh)
{
  grl_document_replace (grl_window_get_document (window, &grl_cell_kind), fresh);
}

/* Another cell is another document. The list shows the old one until the user has let that go.
 * A list that is set back from its own handler calls that again afterwards. */
static void
on_cell_chosen (GrlCellPage *self)
{
  guint cell = gtk_drop_down_get_selected (self->cells);
  g_autofree char *line = NULL;
  g_autoptr (GError) error = NULL;
  GrlDocument *fresh;

  if (self->refreshing || state_of (self)->library->pdata[cell] == state_of (self)->spec->netlist)
    return;
  line = grl_cell_state_cell_edit (state_of (self), cell);
  fresh = grl_document_branch (self->document, &grl_cell_kind, line, &error);
  if (fresh == NULL)
    {
      refuse (self, error);
      return;
    }
  grl_window_guard (grl_window_of (self), &grl_cell_kind, take_cell, fresh, g_object_unref);
  refresh (self);
}

static void
on_architecture_chosen (GrlCellPage *self)
{
  const char *name = gtk_string_list_get_string (self->architecture_names,
                                                 gtk_drop_down_get_selected (self->architectures));
  g_autofree char *line = grl_cell_state_architecture_edit (name);

  if (!g_str_equal (name, state_of (self)->spec->architecture.name))
    edit (self, line);
}

static void
activate_edit (GtkWidget *widget, const char *action, GVariant *line)
{
  edit (GRL_CELL_PAGE (widget), g_variant_get_string (line, NULL));
}

static void
fill_lists (GrlCellPage *self)
{
  g_auto (GStrv) architectures = grl_architectures_list ();

  for (guint i = 0; i < state_of (self)->library->len; i++)
    {
      g_autofree char *name =
          grl_text_printable (((GrlNetlist *) state_of (self)->library->pdata[i])->name);

      gtk_string_list_append (self->cell_names, name);
    }
  gtk_string_list_splice (self->architecture_names, 0, 0, (const char *const *) architectures);
  for (GrlOptionId id = GRL_OPTION_SPACE; id < GRL_N_OPTIONS; id++)
    gtk_box_append (self->rules, grl_cell_option_row_new (self->work, id));
  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    if (id <= GRL_OPTION_TRACKS || id == GRL_OPTION_M1_PITCH || id == GRL_OPTION_M1_OFFSET)
      gtk_box_append (id <= GRL_OPTION_ACCESS ? self->rules : self->grid,
                      grl_cell_option_row_new (self->work, id));
}

void
grl_cell_page_show (GrlWindow *window, GrlDocument *document)
{
  const GrlProjectInput *first = grl_document_get_inputs (document)->pdata[0];
  g_autofree char *title = g_filename_display_basename (first->path);
  GrlCellPage *self = g_object_new (GRL_TYPE_CELL_PAGE, NULL);
  GrlCanvas *canvas = GRL_CANVAS (grl_canvas_new ());

  self->document = g_object_ref (document);
  self->work = grl_cell_work_new (document);
  fill_lists (self);
  grl_cell_canvas_attach (canvas, self->work);
  gtk_widget_set_vexpand (GTK_WIDGET (canvas), TRUE);
  gtk_paned_set_start_child (self->panes, grl_cell_sheet_new (self->work));
  gtk_paned_set_end_child (self->panes, GTK_WIDGET (self->canvas = canvas));
  gtk_box_prepend (self->right, grl_cell_answer_new (self->work));
  refresh (self);
  grl_widget_watch (self, self->work, "changed", refresh);
  grl_widget_watch (self, self->work, "settled", refresh);
  grl_widget_watch (self, self->cells, "notify::selected", on_cell_chosen);
  grl_widget_watch (self, self->architectures, "notify::selected", on_architecture_chosen);
  grl_widget_watch (self, self->fixed_width, "toggled", on_width_toggled);
  grl_widget_watch (self, self->masks, "toggled", on_masks_toggled);
  grl_widget_watch (self, self->width, "value-changed", on_width_changed);
  grl_window_add_document_page (window, document, GTK_WIDGET (self), canvas);
  grl_window_show_page (window, grl_cell_kind.name, title);
}

static void
open_inputs (GrlWindow *window, const GrlInputs *inputs)
{
  grl_window_read_document (window, &grl_cell_kind, inputs, grl_window_open_document);
}

static void
open_files (GrlWindow *window, const char *const *paths)
{
  grl_window_read_files (window, paths, open_inputs);
}

gboolean
grl_cell_page_take_files (GrlWindow *window, const GrlInputs *inputs)
{
  if (!grl_inputs_hold (inputs, GRL_INPUT_NETLIST))
    return FALSE;
  open_inputs (window, inputs);
  return TRUE;
}

static void
choose_netlist (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const char *const suffixes[] = { "sp",  "spi",       "spice", "cir",
                                          "cdl", "pinLayout", "json",  NULL };
  GrlFileQuestion question = { .suffixes = suffixes, .several = TRUE };

  question.title = _ ("Open a Netlist");
  question.filter_name = _ ("Netlists and architectures");
  grl_window_choose_files (window, &question, open_files);
}

void
grl_cell_page_attach (GrlWindow *window)
{
  static const GActionEntry entry = { "open-netlist", choose_netlist };

  g_action_map_add_action_entries (G_ACTION_MAP (window), &entry, 1, window);
  grl_window_add_menu_item (window, _ ("Synthesise _Cells…"), "win.open-netlist");
}

/* A file chooser may still hold the work, which would go on with nobody to see its result. */
static void
finalize (GObject *object)
{
  GrlCellPage *self = GRL_CELL_PAGE (object);

  grl_cell_work_stop (self->work);
  g_object_unref (self->work);
  g_object_unref (self->document);
  g_free (self->view);
  G_OBJECT_CLASS (grl_cell_page_parent_class)->finalize (object);
}

static void
grl_cell_page_class_init (GrlCellPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "cell.edit", "s", activate_edit);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("cell-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, cells);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, architectures);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, cell_names);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, architecture_names);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, fixed_width);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, width);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, rules);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, grid);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, panes);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, masks);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, right);
}

static void
grl_cell_page_init (GrlCellPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
