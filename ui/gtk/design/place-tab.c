#include "gtk/design/place-tab.h"

#include "design/write-back.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/design/marker-sheet.h"
#include "gtk/design/panels/panels.h"
#include "gtk/design/place-heading.h"
#include "gtk/place/layer-fix.h"
#include "gtk/place/place-bar.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-misses.h"

#include <glib/gi18n-lib.h>

#define SPACING 6     /* pixels */
#define MOST_LOSSES 2 /* that a toast lists */

struct _GrlPlaceTab
{
  AdwBin parent;

  GrlDesignSession *design;
  GrlDesignPlace *place;
  GtkStack *views;
  GtkWidget *sheet; /* NULL for a box */
  AdwBin *frame;    /* of the explorer */

  /* NULL until the first window has been cut. */
  GrlSession *session;
  GrlExplorer *explorer;
  GtkLabel *trials;

  gboolean is_stale; /* the design has changed since the session's window was cut */
  int n_seen;        /* steps of the session */
  int written;       /* the step that went on to the design, or 0 */
};

G_DEFINE_FINAL_TYPE (GrlPlaceTab, grl_place_tab, ADW_TYPE_BIN)

GrlDesignPlace *
grl_place_tab_get_place (GrlPlaceTab *self)
{
  return self->place;
}

static GrlWorkspace *
workspace_of (GrlPlaceTab *self)
{
  return grl_explorer_get_workspace (self->explorer);
}

static gboolean
shows_window (GrlPlaceTab *self)
{
  return gtk_stack_get_visible_child (self->views) == GTK_WIDGET (self->frame);
}

GrlFront
grl_place_tab_get_front (GrlPlaceTab *self)
{
  if (!shows_window (self))
    return (GrlFront){ grl_marker_sheet_get_canvas (GRL_MARKER_SHEET (self->sheet)),
                       .lacks_sidebar = TRUE };
  if (self->explorer == NULL)
    return (GrlFront){ 0 };
  return (GrlFront){ grl_workspace_get_canvas (workspace_of (self)), self->explorer,
                     self->is_stale ? NULL : grl_session_get_document (self->session) };
}

static gboolean
edit_design (GrlPlaceTab *self, const char *edit)
{
  g_autoptr (GError) error = NULL;

  if (grl_document_edit (grl_design_session_get_document (self->design), edit, &error))
    return TRUE;
  grl_workspace_notify (workspace_of (self), error->message);
  return FALSE;
}

/* The edit that gives the design the routing on show; NULL if there is none that it could take. A
 * routing under trials may break what they have switched off. */
static char *
find_rewiring (GrlPlaceTab *self)
{
  const GrlCutout *window = grl_design_place_get_window (self->place);
  const GrlAnswer *answer = grl_session_get_answer (self->session);
  g_autofree char *edit = NULL;

  if (self->is_stale || window == NULL || window->optimistic || answer == NULL
      || answer->routing == NULL || grl_session_can_undo (self->session)
      || grl_session_get_preview (self->session) != NULL)
    return NULL;
  edit = grl_cutout_to_edit (window, answer->problem, answer->routing, NULL);
  return *edit != '\0' ? g_steal_pointer (&edit) : NULL;
}

static void
use_wiring (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlPlaceTab *self = GRL_PLACE_TAB (widget);
  g_autofree char *edit = find_rewiring (self);

  if (edit != NULL && edit_design (self, edit))
    grl_workspace_notify (workspace_of (self), _ ("The design now has this wiring"));
}

static void
refresh (GrlPlaceTab *self)
{
  g_autofree char *rewiring = find_rewiring (self);
  int count = self->is_stale ? 0 : grl_session_get_position (self->session);
  g_autofree char *trials = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%d trial holds in this tab alone. Undo takes it back.",
                   "%d trials hold in this tab alone. Undo takes them back.", count),
      count);

  grl_label_show (self->trials, count > 0 ? trials : NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "place.use-wiring", rewiring != NULL);
  g_signal_emit_by_name (self, "changed");
}

/* A fix was proved with a routing, so it takes that along. Any other edit does only what it says.
 */
static void
pass_on (GrlPlaceTab *self, int step)
{
  const GrlCutout *window = grl_design_place_get_window (self->place);
  const GrlFix *fix =
      grl_diagnosis_find_fix (self->explorer, grl_session_get_step_edit (self->session, step));
  const GrlProblem *problem = grl_session_get_step_problem (self->session, step);
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *edit = grl_cutout_to_edit (window, problem, NULL, left_out);
  g_autofree char *losses = grl_text_list (left_out, MOST_LOSSES);

  if (*edit == '\0')
    {
      if (left_out->len > 0)
        grl_workspace_notify (workspace_of (self), losses);
      return;
    }
  if (fix != NULL && left_out->len == 0 && !window->optimistic)
    {
      g_free (edit);
      edit = grl_cutout_to_edit (window, fix->answer->problem, fix->answer->routing, NULL);
    }
  self->written = step;
  if (edit_design (self, edit))
    return;
  self->written = 0;
  grl_session_undo (self->session);
}

/* This runs before the explorer hears of the step, while its fixes are still those on offer. What
 * is edited on a stale window waits for the next. */
static void
on_session_changed (GrlPlaceTab *self)
{
  int step = grl_session_get_position (self->session);
  gboolean is_new = step > self->n_seen;

  self->n_seen = step;
  if (is_new && !self->is_stale)
    pass_on (self, step);
}

static GtkWidget *
new_heading (GrlPlaceTab *self)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING));
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Give the Design This Wiring"), "action-name",
                    "place.use-wiring", "focus-on-click", FALSE, "tooltip-text",
                    _ ("Apply the Routing on Show (Shift+A)"), NULL);
  GrlPlaceParts parts = { self->design, self->place, self->explorer };

  self->trials = GTK_LABEL (grl_paragraph_new_narrow ("", "detail"));
  g_object_bind_property (button, "sensitive", button, "visible", G_BINDING_SYNC_CREATE);
  gtk_widget_add_css_class (GTK_WIDGET (box), "place-heading");
  if (self->sheet != NULL)
    gtk_box_append (box, grl_place_heading_new (parts));
  gtk_box_append (box, GTK_WIDGET (self->trials));
  gtk_box_append (box, button);
  gtk_box_append (box, grl_layer_fix_new (parts));
  return GTK_WIDGET (box);
}

static GtkWidget *
new_notes (GrlPlaceTab *self)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkWidget *view = grl_note_view_new (self->design);
  GtkLabel *heading = grl_label_new (_ ("Notes"), "heading");

  grl_note_view_show (GRL_NOTE_VIEW (view), grl_design_place_get_marker (self->place));
  gtk_widget_add_css_class (GTK_WIDGET (heading), "section-heading");
  gtk_box_append (box, GTK_WIDGET (heading));
  gtk_box_append (box, view);
  return GTK_WIDGET (box);
}

static void
show_old_wiring (GrlPlaceTab *self, const GrlCutout *window)
{
  g_autoptr (GrlScene) scene = grl_draw_problem (window->problem, window->old);

  grl_explorer_set_origin (self->explorer, scene);
}

static void
make_explorer (GrlPlaceTab *self, const GrlCutout *window)
{
  self->session = grl_session_new (window->problem, NULL);
  grl_widget_watch (self, self->session, "changed", on_session_changed);
  self->explorer = grl_window_new_explorer (grl_window_of (self), self->session);
  grl_explorer_add (self->explorer, GRL_SECTION_ABOVE_VERDICT, new_heading (self));
  grl_explorer_lend (self->explorer, grl_changes_panel_new (self->design), new_notes (self));
  grl_place_bar_add ((GrlPlaceParts){ self->design, self->place, self->explorer });
  grl_widget_watch (self, workspace_of (self), "changed", refresh);
  show_old_wiring (self, window);
  adw_bin_set_child (self->frame, GTK_WIDGET (self->explorer));
  gtk_widget_grab_focus (GTK_WIDGET (grl_workspace_get_canvas (workspace_of (self))));
}

/* The trials are made again, as far as they still make sense. */
static void
take_window (GrlPlaceTab *self, const GrlCutout *window)
{
  g_autoptr (GPtrArray) trials = g_ptr_array_new_with_free_func (g_free);

  for (int step = 1; step <= grl_session_get_position (self->session); step++)
    if (step != self->written)
      g_ptr_array_add (trials, g_strdup (grl_session_get_step_edit (self->session, step)));
  self->written = 0;
  self->is_stale = FALSE;
  grl_session_open (self->session, window->problem, NULL);
  show_old_wiring (self, window);
  for (guint i = 0; i < trials->len; i++)
    grl_session_edit (self->session, trials->pdata[i], NULL);
}

static void
show_failure (GrlPlaceTab *self, const GError *error)
{
  g_autofree char *printable = grl_text_printable (error->message);
  g_autofree char *markup = g_markup_escape_text (printable, -1);

  if (self->explorer != NULL)
    grl_workspace_notify (workspace_of (self), error->message);
  else
    adw_bin_set_child (self->frame,
                       g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", "dialog-question-symbolic",
                                     "title", _ ("This Place Cannot Be Opened"), "description",
                                     markup, NULL));
}

static void
follow_place (GrlPlaceTab *self)
{
  const GrlCutout *window = grl_design_place_get_window (self->place);

  if (grl_design_place_get_error (self->place) != NULL && shows_window (self))
    show_failure (self, grl_design_place_get_error (self->place));
  if (window == NULL)
    self->is_stale = self->explorer != NULL;
  else if (self->explorer == NULL)
    make_explorer (self, window);
  else if (self->is_stale)
    take_window (self, window);
  if (self->explorer != NULL)
    refresh (self);
}

static void
keep_what_is_shown (GrlPlaceTab *self)
{
  grl_design_place_keep (self->place, GRL_PLACE_KEEPS_DIAGNOSIS
                                          | (shows_window (self) ? GRL_PLACE_KEEPS_WINDOW : 0));
}

static void
turn (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlPlaceTab *self = GRL_PLACE_TAB (widget);

  gtk_stack_set_visible_child (self->views,
                               shows_window (self) ? self->sheet : GTK_WIDGET (self->frame));
  keep_what_is_shown (self);
  follow_place (self);
  if (grl_place_tab_get_front (self).canvas != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (grl_place_tab_get_front (self).canvas));
  g_signal_emit_by_name (self, "changed");
}

GtkWidget *
grl_place_tab_new (GrlDesignPage *page, GrlDesignPlace *place)
{
  static const GrlKey keys[] = { { "d", "place.turn" }, { NULL } };
  static const GrlKey window_keys[] = { { "<Shift>a", "place.use-wiring" }, { NULL } };
  GrlPlaceTab *self = g_object_new (GRL_TYPE_PLACE_TAB, NULL);

  self->design = g_object_ref (grl_design_page_get_session (page));
  self->place = g_object_ref (place);
  self->views = g_object_new (GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
  self->frame = ADW_BIN (adw_bin_new ());
  adw_bin_set_child (self->frame, grl_spinner_spin_while_shown (
                                      g_object_new (GTK_TYPE_SPINNER, "halign", GTK_ALIGN_CENTER,
                                                    "valign", GTK_ALIGN_CENTER, NULL)));
  if (grl_design_place_get_marker (place) != NULL)
    gtk_stack_add_child (self->views, self->sheet = grl_marker_sheet_new (page, place));
  gtk_stack_add_child (self->views, GTK_WIDGET (self->frame));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->views));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "place.turn", self->sheet != NULL);
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_keys_add (GTK_WIDGET (self->frame), window_keys);
  grl_widget_watch (self, place, "changed", follow_place);
  return GTK_WIDGET (self);
}

static void
map (GtkWidget *widget)
{
  keep_what_is_shown (GRL_PLACE_TAB (widget));
  GTK_WIDGET_CLASS (grl_place_tab_parent_class)->map (widget);
}

static void
unmap (GtkWidget *widget)
{
  grl_design_place_keep (GRL_PLACE_TAB (widget)->place, 0);
  GTK_WIDGET_CLASS (grl_place_tab_parent_class)->unmap (widget);
}

/* Nothing is to be refreshed while the widgets are taken apart. */
static void
dispose (GObject *object)
{
  GrlPlaceTab *self = GRL_PLACE_TAB (object);

  if (self->explorer != NULL)
    g_object_run_dispose (G_OBJECT (workspace_of (self)));
  self->explorer = NULL;
  G_OBJECT_CLASS (grl_place_tab_parent_class)->dispose (object);
  g_clear_object (&self->session);
  g_clear_object (&self->place);
  g_clear_object (&self->design);
}

static void
grl_place_tab_class_init (GrlPlaceTabClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  widget_class->map = map;
  widget_class->unmap = unmap;
  gtk_widget_class_install_action (widget_class, "place.use-wiring", NULL, use_wiring);
  gtk_widget_class_install_action (widget_class, "place.turn", NULL, turn);
  g_signal_new ("changed", GRL_TYPE_PLACE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
grl_place_tab_init (GrlPlaceTab *self)
{
}
