#include "gtk/design/design-private.h"

#include "gtk/clip/sidebar/layers-panel.h"
#include "gtk/clip/sidebar/rules-panel.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "model/design/edit.h"
#include "scene/palette.h"

#include <glib/gi18n-lib.h>

#define SURROUNDING_TRACKS 16 /* across the view of a small location */
#define MOST_UNMODELLED 12

G_DEFINE_FINAL_TYPE (GrlDesignPage, grl_design_page, GTK_TYPE_BOX)

void
grl_design_page_notify (GrlDesignPage *self, const char *text)
{
  grl_workspace_notify (grl_window_get_workspace (grl_window_of (self)), text);
}

static char *
describe_chosen (GrlDesignPage *self)
{
  const GrlMarker *marker;
  g_autofree char *text = NULL, *all = NULL;

  if (self->chosen.kind == GRL_LOCATION_NONE)
    return g_strdup (_ ("Pick a marker, find a name, or drag a box on the design."));
  if (grl_box_is_empty (grl_location_box (grl_design_page_land (self), self->chosen)))
    return g_strdup (_ ("It is not placed."));
  if (self->chosen.kind != GRL_LOCATION_MARKER)
    return grl_location_detail (grl_design_page_land (self), self->chosen);
  marker = grl_markers_at (self->markers, self->chosen.index);
  text = grl_marker_describe (marker, self->design_view->design->tech);
  all = g_strjoin ("\n", text, marker->note, NULL);
  return grl_text_printable (all);
}

void
grl_design_page_choose (GrlDesignPage *self, GrlLocation location, gboolean frame)
{
  GrlLand land = grl_design_page_land (self);
  GrlBox box = grl_location_box (land, location);
  g_autoptr (GrlScene) outline = grl_location_draw (land, location);
  g_autofree char *title = grl_location_title (land, location), *detail = NULL;

  self->chosen = location;
  detail = describe_chosen (self);
  grl_label_show (self->chosen_title, location.kind != GRL_LOCATION_MARKER ? title : NULL);
  gtk_label_set_text (self->chosen_detail, detail);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "design.diagnose", !grl_box_is_empty (box));
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_SELECTION, outline);
  if (frame && !grl_box_is_empty (box))
    grl_picture_frame (grl_canvas_get_picture (self->canvas),
                       grl_rect_from_box (grl_design_box_around (self->design_view->design, box,
                                                                 SURROUNDING_TRACKS)));
  g_signal_emit_by_name (self->canvas, "pointed");
}

static void
activate_diagnose (GtkWidget *widget, const char *action, GVariant *parameter)
{
  grl_design_page_diagnose (GRL_DESIGN_PAGE (widget));
}

static void
on_source_clicked (GrlDesignPage *self, GtkWidget *button)
{
  grl_design_page_seek_markers (self, button == self->scan ? GRL_SOURCE_SCAN : GRL_SOURCE_CHECK);
}

static void
activate_find (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GTK_WIDGET (GRL_DESIGN_PAGE (widget)->search));
  gtk_editable_select_region (GRL_DESIGN_PAGE (widget)->search, 0, -1);
}

static void
activate_step (GtkWidget *widget, const char *action, GVariant *way)
{
  GrlDesignPage *self = GRL_DESIGN_PAGE (widget);
  guint position = gtk_single_selection_get_selected (self->selection), count = self->listed->len;
  gboolean next = g_str_equal (g_variant_get_string (way, NULL), "next");

  if (count == 0)
    return;
  if (position == GTK_INVALID_LIST_POSITION)
    position = next ? count - 1 : 0;
  gtk_single_selection_set_selected (self->selection, (position + (next ? 1 : count - 1)) % count);
  grl_design_page_select_chosen_row (self);
}

static void
on_map_toggled (GrlDesignPage *self)
{
  self->design_view->prefers_shapes = !gtk_check_button_get_active (self->shows_map);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

static void
paint_map_key (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  for (int level = 1; level <= GRL_N_HEATS; level++)
    {
      int left = width * (level - 1) / GRL_N_HEATS;

      grl_colour_use (
          grl_palette_heat (level, adw_style_manager_get_dark (adw_style_manager_get_default ())),
          cr);
      cairo_rectangle (cr, left, 0, width - left, height);
      cairo_fill (cr);
    }
}

static void
set_up_layers (GrlDesignPage *self)
{
  const GrlDesign *design = self->design_view->design;
  g_autofree char *caption = grl_design_view_describe_map (self->design_view);

  for (int i = 1; i <= design->tech->n_layers; i++)
    gtk_box_append (
        self->layers,
        grl_layer_row_new (self->canvas, i,
                           &(GrlLayer){ .name = design->tech->layers[i].name,
                                        .direction = design->tech->layers[i].direction }));
  gtk_label_set_text (self->map_caption, caption);
  gtk_drawing_area_set_draw_func (self->map_key, paint_map_key, NULL, NULL);
  grl_widget_watch (self->map_key, adw_style_manager_get_default (), "notify::dark",
                    gtk_widget_queue_draw);
  grl_widget_watch (self, self->shows_map, "toggled", on_map_toggled);
}

/* A report says what it says, whatever the rules. */
static void
renew_markers (GrlDesignPage *self)
{
  if (self->sought != GRL_SOURCE_REPORT)
    grl_design_page_seek_markers (self, self->sought);
}

static GrlProblem *
problem_of_rules (GrlDesignPage *self)
{
  const GrlDesign *design = grl_document_get_state (self->document);
  GrlProblem *blank = grl_tech_blank_problem (design->tech);

  grl_design_get_rules (design, &blank->rules);
  return blank;
}

static void
show_rules (GrlDesignPage *self)
{
  g_autoptr (GrlProblem) blank = problem_of_rules (self);

  grl_session_open (grl_workspace_get_session (self->rules), blank, NULL);
}

static void
follow_document (GrlDesignPage *self)
{
  grl_runner_cancel (self->cutting);
  show_rules (self);
  renew_markers (self);
  grl_design_page_redraw (self);
}

/* The panel is the explorer's, and edits a session. Each such edit goes on to the design at once,
 * and the session starts again, so that it keeps no history of its own. */
static void
pass_on_rule (GrlDesignPage *self, GrlSession *session)
{
  g_autoptr (GError) error = NULL;

  if (!grl_session_can_undo (session)
      || grl_document_edit (self->document, grl_session_get_step_edit (session, 1), &error))
    return;
  grl_design_page_notify (self, error->message);
  show_rules (self);
}

static void
set_up_rules (GrlDesignPage *self)
{
  const GrlTech *tech = self->design_view->design->tech;
  g_autoptr (GrlProblem) blank = problem_of_rules (self);
  g_autoptr (GrlSession) session = grl_session_new (blank, NULL);
  g_autofree char *list = grl_text_list (tech->unmodelled, MOST_UNMODELLED);
  g_autofree char *names = grl_text_printable (list);
  g_autofree char *unmodelled = g_strdup_printf (_ ("Not modelled: %s."), names);
  GtkWidget *panel;

  self->rules = grl_workspace_new (session);
  panel = grl_rules_panel_new (self->rules);
  grl_rules_panel_keep_to_rules (GRL_RULES_PANEL (panel));
  gtk_box_prepend (self->rule_box, panel);
  grl_label_show (self->unmodelled, tech->unmodelled->len > 0 ? unmodelled : NULL);
  grl_widget_watch (self, session, "changed", pass_on_rule);
}

static void
mention_unplaced (GrlDesignPage *self)
{
  const GrlDesign *design = self->design_view->design;
  g_autofree char *text = NULL;
  guint count = 0;

  for (guint i = 0; i < design->components->len; i++)
    count += !grl_design_component (design, i)->placed;
  text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u instance is not placed, and is left out",
                                    "%u instances are not placed, and are left out", count),
                       count);
  if (count > 0)
    grl_design_page_notify (self, text);
}

void
grl_design_page_show (GrlWindow *window, GrlDocument *document, GrlDesignView *design_view)
{
  static const GrlKey keys[] = {
    { "<Control>f|slash", "design.find" },
    { "d|Return|KP_Enter", "design.diagnose" },
    { "bracketright", "design.step", "next" },
    { "bracketleft", "design.step", "previous" },
    { NULL },
  };
  GrlDesignPage *self = g_object_new (GRL_TYPE_DESIGN_PAGE, NULL);
  g_autofree char *title = g_filename_display_basename (design_view->design->def_path);

  self->document = g_object_ref (document);
  self->design_view = design_view;
  self->markers = g_array_ref (design_view->design->markers);
  self->source = self->sought = self->markers->len > 0 ? GRL_SOURCE_REPORT : GRL_SOURCE_CHECK;
  grl_design_page_set_up_canvas (self);
  set_up_layers (self);
  set_up_rules (self);
  grl_design_page_set_up_list (self);
  grl_design_page_choose (self, (GrlLocation){ 0 }, FALSE);
  renew_markers (self);
  grl_widget_watch (self, document, "changed", follow_document);
  grl_widget_watch (self, self->check, "clicked", on_source_clicked);
  grl_widget_watch (self, self->scan, "clicked", on_source_clicked);
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_window_add_document_page (window, document, GTK_WIDGET (self), self->canvas);
  grl_window_show_page (window, grl_design_kind.name, title);
  mention_unplaced (self);
}

/* What is being worked on has nowhere to go without a window. */
static void
unroot (GtkWidget *widget)
{
  GrlDesignPage *self = GRL_DESIGN_PAGE (widget);

  grl_design_page_stop (self);
  g_signal_handlers_disconnect_by_data (self->search, self);
  GTK_WIDGET_CLASS (grl_design_page_parent_class)->unroot (widget);
}

static void
finalize (GObject *object)
{
  GrlDesignPage *self = GRL_DESIGN_PAGE (object);

  grl_runner_abandon (self->seeking);
  grl_runner_abandon (self->cutting);
  grl_runner_abandon (self->drawing);
  g_object_unref (self->document);
  g_object_unref (self->rules);
  g_object_unref (self->rows);
  g_array_unref (self->listed);
  g_array_unref (self->markers);
  grl_design_view_free (self->design_view);
  G_OBJECT_CLASS (grl_design_page_parent_class)->finalize (object);
}

static void
grl_design_page_class_init (GrlDesignPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  widget_class->unroot = unroot;
  gtk_widget_class_install_action (widget_class, "design.diagnose", NULL, activate_diagnose);
  gtk_widget_class_install_action (widget_class, "design.find", NULL, activate_find);
  gtk_widget_class_install_action (widget_class, "design.step", "s", activate_step);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("design-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, selection);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, search);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, list);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, tabs);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, middle);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, layers);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, rule_box);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, list_heading);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, chosen_title);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, chosen_detail);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, place);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, map_caption);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, unmodelled);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, busy);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, shows_map);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, map_key);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, check);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, scan);
}

static void
grl_design_page_init (GrlDesignPage *self)
{
  self->seeking = grl_runner_new (self);
  self->cutting = grl_runner_new (self);
  self->drawing = grl_runner_new (self);
  gtk_widget_init_template (GTK_WIDGET (self));
}
