#include "gtk/library/library-page.h"

#include "base/path.h"
#include "design/access/macro.h"
#include "gtk/shell/window-views.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "io/design/design-export.h"

#include <glib/gi18n-lib.h>

#define MOST_PAIRS_SHOWN 12
#define VIEW_NAME "design-library"

/* On the window: the kind of what was opened last, and the page that a file is chosen for. */
#define OFFER_KEY "library-offered"
#define EXPORTER_KEY "library-exporter"

struct _GrlLibraryPage
{
  GtkBox parent;

  GrlDocument *document; /* the work's */
  GrlLibraryWork *work;
  GrlCellAccess *cell; /* that the panel shows */
  const GrlAccess *access;
  gboolean refreshing;

  GtkBox *left, *middle, *card, *pins;
  GtkLabel *tally, *name, *verdict, *conflict, *suggestion, *pairs;
  GtkDropDown *placements;
  GtkStringList *placement_names;
  GtkEditable *extension;
};

G_DEFINE_FINAL_TYPE (GrlLibraryPage, grl_library_page, GTK_TYPE_BOX)

static void
show_text (GtkLabel *label, const char *text)
{
  g_autofree char *printable = grl_text_printable (text ? text : "");

  grl_label_show (label, printable);
}

static GtkWidget *
new_paragraph (const char *text, const char *css_class)
{
  GtkLabel *label = grl_label_new ("", css_class);

  show_text (label, text);
  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "hexpand", TRUE, NULL);
  return GTK_WIDGET (label);
}

static GtkWidget *
new_pin_row (const GrlCellAccess *cell, const GrlPinAccess *pin)
{
  g_autofree char *summary = grl_pin_access_describe (pin);
  g_autofree char *heading =
      g_strdup_printf ("%s: %s", grl_macro_pin (cell->macro, pin->pin)->name, summary);
  g_autoptr (GString) list = g_string_new (NULL);
  gboolean fails = !pin->reachable || pin->cause == GRL_PIN_EXCLUDED;

  for (guint i = 0; i < pin->candidates->len; i++)
    {
      GrlBox at = grl_macro_file_box (cell->macro, grl_box_at (grl_pin_candidate (pin, i)->at));
      g_autofree char *text = grl_candidate_describe (grl_pin_candidate (pin, i), cell);

      g_string_append_printf (list, "%s%s, %s: %s", i > 0 ? "\n" : "",
                              grl_tech_length (cell->library->tech, at.x0).text,
                              grl_tech_length (cell->library->tech, at.y0).text, text);
    }
  return g_object_new (GTK_TYPE_EXPANDER, "label-widget",
                       new_paragraph (heading, fails ? "error" : NULL), "child",
                       new_paragraph (list->str, "detail"), "expanded", fails, NULL);
}

/* A macro has too many pins for a row each. */
static GtkWidget *
new_group_row (const GrlPinGroup *group)
{
  g_autofree char *heading = g_strdup_printf ("%s: %s", group->title, group->text);

  return g_object_new (GTK_TYPE_EXPANDER, "label-widget",
                       new_paragraph (heading, group->fails ? "error" : NULL), "child",
                       new_paragraph (group->names, "detail"), NULL);
}

static void
list_pins (GrlLibraryPage *self)
{
  gboolean is_block = grl_macro_is_signal_block (self->cell->macro);
  g_autoptr (GArray) groups =
      is_block ? grl_access_group_pins (self->access, self->cell->macro) : NULL;
  g_autofree char *offsets = grl_access_describe_offsets (self->access, self->cell->library->tech);

  grl_box_empty (self->pins);
  if (offsets != NULL)
    gtk_box_append (self->pins, new_paragraph (offsets, NULL));
  for (guint i = 0; i < (is_block ? groups : self->access->pins)->len; i++)
    gtk_box_append (self->pins, is_block
                                    ? new_group_row (&g_array_index (groups, GrlPinGroup, i))
                                    : new_pin_row (self->cell, grl_access_pin (self->access, i)));
}

static void
list_placements (GrlLibraryPage *self)
{
  gtk_string_list_splice (self->placement_names, 0,
                          g_list_model_get_n_items (G_LIST_MODEL (self->placement_names)), NULL);
  for (guint i = 0; i < self->cell->placements->len; i++)
    {
      const GrlCellPlacement *placement = grl_cell_placement (self->cell, i);
      g_autofree char *where = grl_placement_describe (placement, self->cell);

      gtk_string_list_take (self->placement_names,
                            g_strdup_printf (_ ("Placed %s: score %s"), where,
                                             grl_access_score (placement->access).text));
    }
}

static void
show_access (GrlLibraryPage *self, const GrlCellAccess *cell, const GrlAccess *access)
{
  self->refreshing = TRUE;
  if (cell != self->cell)
    {
      g_clear_pointer (&self->cell, grl_cell_access_unref);
      self->cell = grl_cell_access_ref (cell);
      list_placements (self);
    }
  gtk_drop_down_set_selected (self->placements, grl_library_work_get_placement (self->work));
  self->refreshing = FALSE;
  self->access = access;
  show_text (self->name, cell->macro->name);
  show_text (self->verdict, grl_access_title (access));
  show_text (self->conflict, access->conflict);
  grl_widget_set_class (self->card, "success", access->verdict == GRL_VERDICT_ROUTABLE);
  grl_widget_set_class (self->card, "error", access->verdict == GRL_VERDICT_UNROUTABLE);
  list_pins (self);
}

static void
show_suggestion (GrlLibraryPage *self)
{
  gboolean searching;
  const GrlCellAccess *better = grl_library_work_get_suggestion (self->work, &searching);
  g_autoptr (GString) text =
      g_string_new (searching ? _ ("Trying longer pins…")
                              : _ ("No pin extension was found that raises the score."));

  if (self->cell != NULL && grl_macro_is_signal_block (self->cell->macro))
    g_string_assign (
        text, _ ("Extensions are suggested only for standard cells. Drag a pin, or type one."));
  if (better != NULL)
    g_string_printf (text, _ ("The score rises to %s with:"),
                     grl_access_score (grl_cell_access_worst (better)).text);
  for (guint i = 0; better != NULL && i < better->extensions->len; i++)
    {
      g_autofree char *line = grl_extension_to_text (better, grl_shapes_at (better->extensions, i));

      g_string_append_printf (text, "\n%s", line + strlen (better->macro->name) + strlen ("/"));
    }
  show_text (self->suggestion, text->str);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "library.take-suggestion", better != NULL);
}

static void
show_pairs (GrlLibraryPage *self)
{
  gboolean searching;
  const GrlCellPairs *pairs = grl_library_work_get_pairs (self->work, &searching);
  g_autoptr (GString) text = g_string_new (searching ? _ ("Abutting cells…") : NULL);

  if (pairs != NULL)
    g_string_printf (text, _ ("Abutments in the library: %s tried, %u not accessible."),
                     grl_number ((double) pairs->n_tried).text, pairs->pairs->len);
  for (guint i = 0, n_shown = 0; pairs && i < pairs->pairs->len && n_shown <= MOST_PAIRS_SHOWN; i++)
    if (grl_cell_pair (pairs, i)->left == self->cell
        || grl_cell_pair (pairs, i)->right == self->cell)
      {
        g_autofree char *line = grl_cell_pair_describe (grl_cell_pair (pairs, i));

        g_string_append_printf (text, "\n\n%s", n_shown++ < MOST_PAIRS_SHOWN ? line : "…");
      }
  show_text (self->pairs, text->str);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "library.find-pairs",
                                 grl_library_work_is_complete (self->work) && !searching && !pairs);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "library.export-pairs", pairs != NULL);
}

static void
show_tally (GrlLibraryPage *self)
{
  const GPtrArray *cells = grl_library_work_get_cells (self->work);
  int counts[GRL_VERDICT_UNROUTABLE + 1] = { 0 };
  g_autofree char *text = NULL;

  for (guint i = 0; i < cells->len; i++)
    counts[grl_cell_access_worst (cells->pdata[i])->verdict]++;
  text = g_strdup_printf (grl_library_work_is_complete (self->work)
                              ? _ ("Accessible: %d. Not accessible: %d.")
                              : _ ("Accessible: %d. Not accessible: %d. Checking…"),
                          counts[GRL_VERDICT_ROUTABLE], counts[GRL_VERDICT_UNROUTABLE]);
  show_text (self->tally, text);
}

static void
refresh (GrlLibraryPage *self)
{
  const GrlAccess *access = grl_library_work_get_access (self->work);

  if (access != NULL && access != self->access)
    show_access (self, grl_library_work_get_cell (self->work), access);
  show_tally (self);
  show_suggestion (self);
  show_pairs (self);
}

static void
on_placement_chosen (GrlLibraryPage *self)
{
  if (!self->refreshing && self->cell != NULL)
    grl_library_work_choose_placement (self->work, gtk_drop_down_get_selected (self->placements));
}

static void
on_extension_entered (GrlLibraryPage *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  GrlShape extension;

  if (self->cell == NULL)
    return;
  text = g_strconcat (self->cell->macro->name, "/", gtk_editable_get_text (self->extension), NULL);
  if (grl_extension_parse (self->cell->library, text, &extension, &error) == self->cell->original
      && grl_library_work_extend (self->work, extension, &error))
    gtk_editable_set_text (self->extension, "");
  else if (error != NULL)
    grl_workspace_notify (grl_window_get_workspace (grl_window_of (self)), error->message);
}

/* NULL if it has been replaced since. */
static GrlLibraryPage *
find_exporter (GrlWindow *window)
{
  gpointer page = g_object_get_data (G_OBJECT (window), EXPORTER_KEY);

  return page == grl_window_get_view (window, VIEW_NAME)
                 || page == grl_window_get_page (window, &grl_library_kind)
             ? page
             : NULL;
}

static void
export_lef (GrlWindow *window, const char *const *paths)
{
  GrlLibraryPage *self = find_exporter (window);
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  if (self == NULL)
    return;
  if (grl_path_has_format (paths[0], ".lef"))
    grl_design_export (grl_document_get_state (self->document), paths[0], left_out, &error);
  else
    grl_fail (&error, GRL_ERROR_OUTPUT, _ ("%s: the name of a LEF file ends with .lef"), paths[0]);
  grl_window_report_partial_export (window, paths[0], left_out, error);
}

static void
save_pairs (GrlWindow *window, const char *const *paths)
{
  GrlLibraryPage *self = find_exporter (window);
  gboolean searching;
  const GrlCellPairs *pairs = self ? grl_library_work_get_pairs (self->work, &searching) : NULL;
  g_autofree char *table = pairs ? grl_cell_pairs_to_csv (pairs) : NULL;
  g_autoptr (GError) error = NULL;

  if (table != NULL && !grl_file_write (paths[0], table, -1, &error))
    grl_window_show_error (window, _ ("The File Cannot Be Written"), error);
}

static void
activate (GtkWidget *widget, const char *action, GVariant *parameter)
{
  static const char *const lef[] = { "lef", NULL }, *const csv[] = { "csv", NULL };
  GrlLibraryWork *work = GRL_LIBRARY_PAGE (widget)->work;
  g_autoptr (GError) error = NULL;

  g_object_set_data (G_OBJECT (grl_window_of (widget)), EXPORTER_KEY, widget);
  if (g_str_equal (action, "library.take-suggestion"))
    grl_library_work_take_suggestion (work, &error);
  else if (g_str_equal (action, "library.find-pairs"))
    grl_library_work_find_pairs (work);
  else if (g_str_equal (action, "library.export"))
    grl_window_choose_files (
        grl_window_of (widget),
        &(GrlFileQuestion){ _ ("Export the Changed LEF"), "extended.lef", "LEF", lef }, export_lef);
  else
    grl_window_choose_files (grl_window_of (widget),
                             &(GrlFileQuestion){ _ ("Export the Pairs"), "pairs.csv", "CSV", csv },
                             save_pairs);
  if (error != NULL)
    grl_workspace_notify (grl_window_get_workspace (grl_window_of (widget)), error->message);
}

static GtkWidget *
new_page (GrlDocument *document, GrlCanvas *canvas)
{
  static const GrlKey keys[] = { { "<Control>Return", "library.take-suggestion" }, { NULL } };
  GrlLibraryPage *self = g_object_new (GRL_TYPE_LIBRARY_PAGE, NULL);
  gboolean is_of_design = grl_document_get_kind (document) == &grl_design_kind;

  self->document = document;
  self->work = grl_library_work_new (document);
  grl_widget_set_class (self->left, "counting", is_of_design);
  gtk_box_prepend (self->left, grl_library_table_new (self->work, is_of_design));
  grl_library_canvas_attach (canvas, self->work);
  gtk_widget_set_vexpand (GTK_WIDGET (canvas), TRUE);
  gtk_box_prepend (self->middle, GTK_WIDGET (canvas));
  refresh (self);
  grl_widget_watch (self, self->work, "changed", refresh);
  grl_widget_watch (self, self->placements, "notify::selected", on_placement_chosen);
  grl_widget_watch (self, self->extension, "activate", on_extension_entered);
  grl_keys_add (GTK_WIDGET (self), keys);
  return GTK_WIDGET (self);
}

void
grl_library_page_show (GrlWindow *window, GrlDocument *document)
{
  GrlCanvas *canvas = GRL_CANVAS (grl_canvas_new ());

  grl_window_add_document_page (window, document, new_page (document, canvas), canvas);
  grl_window_show_page (window, grl_library_kind.name, _ ("Pin Access"));
}

/* The library of the design on show, or else of what was opened last. From there it leads back. */
static void
show_page (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GrlDocument *design = grl_window_get_document (window, &grl_design_kind);
  GtkWidget *view = grl_window_get_view (window, VIEW_NAME);
  GtkWidget *shown = grl_window_get_shown_page (window);

  if (shown == view)
    grl_window_show_page (window, grl_design_kind.name, NULL);
  else if (shown != grl_window_get_page (window, &grl_design_kind)
           && g_object_get_data (window, OFFER_KEY) == &grl_library_kind)
    grl_window_show_page (window, grl_library_kind.name, NULL);
  else if (grl_design_has_signal_pins (grl_document_get_state (design)))
    {
      GrlCanvas *canvas = view == NULL ? GRL_CANVAS (grl_canvas_new ()) : NULL;

      if (view == NULL)
        grl_window_add_view (window, VIEW_NAME, design, new_page (design, canvas), canvas);
      grl_window_show_page (window, VIEW_NAME, _ ("Library of the Design"));
    }
  else
    grl_window_notify (window, _ ("No cell of this design’s library has a signal pin"));
}

void
grl_library_page_offer (GrlWindow *window, GrlDocument *document)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (window), "pin-access");

  if (grl_document_get_kind (document) == &grl_design_kind)
    grl_window_remove_view (window, VIEW_NAME);
  g_object_set_data (G_OBJECT (window), OFFER_KEY, (gpointer) grl_document_get_kind (document));
  g_simple_action_set_enabled (G_SIMPLE_ACTION (action), TRUE);
}

void
grl_library_page_attach (GrlWindow *window)
{
  static const GrlKey keys[] = { { "<Control><Shift>l", "win.pin-access" }, { NULL } };
  g_autoptr (GSimpleAction) action = g_simple_action_new ("pin-access", NULL);

  g_simple_action_set_enabled (action, FALSE);
  g_signal_connect (action, "activate", G_CALLBACK (show_page), window);
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (action));
  grl_window_add_menu_item (window, _ ("_Pin Access of the Library"), "win.pin-access");
  grl_keys_override (GTK_WIDGET (window), keys);
}

static void
finalize (GObject *object)
{
  GrlLibraryPage *self = GRL_LIBRARY_PAGE (object);

  g_object_unref (self->work);
  g_clear_pointer (&self->cell, grl_cell_access_unref);
  G_OBJECT_CLASS (grl_library_page_parent_class)->finalize (object);
}

static void
grl_library_page_class_init (GrlLibraryPageClass *class)
{
  static const char *const actions[] = { "library.take-suggestion", "library.export",
                                         "library.find-pairs", "library.export-pairs" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, activate);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("library-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, left);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, middle);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, card);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, pins);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, tally);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, name);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, conflict);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, suggestion);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, pairs);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, placements);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, placement_names);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryPage, extension);
}

static void
grl_library_page_init (GrlLibraryPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
