/* The design page's tabs of layers and of rules. */
#include "gtk/design/design-private.h"

#include "gtk/clip/sidebar/layers-panel.h"
#include "gtk/clip/sidebar/rules-panel.h"
#include "gtk/widgets/widgets.h"
#include "model/design/edit.h"
#include "scene/palette.h"

#include <glib/gi18n-lib.h>

static void
on_map_toggled (GrlDesignPage *self)
{
  self->design_view->prefers_shapes = !gtk_check_button_get_active (self->shows_map);
  grl_design_page_draw_choice (self);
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
  const GrlTech *tech = self->design_view->design->tech;
  g_autofree char *caption = grl_design_view_describe_map (self->design_view);

  for (int i = 1; i <= tech->n_layers; i++)
    {
      GtkWidget *row = grl_layer_row_new (
          self->canvas, i,
          &(GrlLayer){ .name = tech->layers[i].name, .direction = tech->layers[i].direction });

      gtk_box_append (self->layers, row);
      grl_widget_watch (self->after_canvas, gtk_widget_get_first_child (row), "toggled",
                        gtk_widget_queue_draw);
    }
  gtk_label_set_text (self->map_caption, caption);
  gtk_drawing_area_set_draw_func (self->map_key, paint_map_key, NULL, NULL);
  grl_widget_watch (self->map_key, adw_style_manager_get_default (), "notify::dark",
                    gtk_widget_queue_draw);
  grl_widget_watch (self, self->shows_map, "toggled", on_map_toggled);
}

/* Each list has "any" first, so that a position in it is what the technology's limits hold. */
static void
on_router_layer_chosen (GrlDesignPage *self, GParamSpec *spec, GtkDropDown *list)
{
  const GrlTech *tech = grl_design_session_get_design (self->session)->tech;
  int bottom = (int) gtk_drop_down_get_selected (self->lowest);
  int top = (int) gtk_drop_down_get_selected (self->highest);
  g_autofree char *range = NULL;
  g_autoptr (GString) edit = g_string_new ("layers");

  if (bottom > 0 && top == 0 && list == self->lowest)
    top = tech->n_layers;
  if (bottom > top)
    bottom = top = list == self->lowest ? bottom : top;
  if (bottom == tech->router.bottom && top == tech->router.top)
    return;
  range = top == 0     ? g_strdup ("all")
          : bottom > 0 ? g_strconcat (tech->layers[bottom].name, ":", tech->layers[top].name, NULL)
                       : g_strdup (tech->layers[top].name);
  grl_edit_add_name (edit, range);
  grl_design_page_edit (self, edit->str);
}

static void
show_router_layers (GrlDesignPage *self)
{
  GrlRouterLimits limits = grl_design_session_get_design (self->session)->tech->router;
  GtkDropDown *lists[] = { self->lowest, self->highest };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      g_signal_handlers_block_by_func (lists[i], on_router_layer_chosen, self);
      gtk_drop_down_set_selected (lists[i], lists[i] == self->lowest ? limits.bottom : limits.top);
      g_signal_handlers_unblock_by_func (lists[i], on_router_layer_chosen, self);
    }
}

static void
set_up_router_layers (GrlDesignPage *self)
{
  const GrlTech *tech = self->design_view->design->tech;
  g_autoptr (GtkStringList) names = gtk_string_list_new ((const char *[]){ _ ("any"), NULL });

  for (int i = 1; i <= tech->n_layers; i++)
    gtk_string_list_take (names, grl_text_printable (tech->layers[i].name));
  gtk_drop_down_set_model (self->lowest, G_LIST_MODEL (names));
  gtk_drop_down_set_model (self->highest, G_LIST_MODEL (names));
  grl_widget_watch (self, self->lowest, "notify::selected", on_router_layer_chosen);
  grl_widget_watch (self, self->highest, "notify::selected", on_router_layer_chosen);
  grl_widget_watch (self, self->document, "changed", show_router_layers);
  show_router_layers (self);
}

GrlProblem *
grl_design_page_new_rule_holder (GrlDesignPage *self)
{
  const GrlDesign *design = grl_design_session_get_design (self->session);
  GrlProblem *blank = grl_tech_blank_problem (design->tech);

  grl_design_get_rules (design, &blank->rules);
  return blank;
}

static void
show_rules (GrlDesignPage *self)
{
  g_autoptr (GrlProblem) blank = grl_design_page_new_rule_holder (self);

  grl_session_open (grl_workspace_get_session (self->rules), blank, NULL);
}

/* The panel is the explorer's, and edits a session. Each such edit goes on to the design at once,
 * and the session starts again, so that it keeps no history of its own. */
static void
pass_on_rule (GrlDesignPage *self, GrlSession *session)
{
  if (grl_session_can_undo (session)
      && !grl_design_page_edit (self, grl_session_get_step_edit (session, 1)))
    show_rules (self);
}

static void
set_up_rules (GrlDesignPage *self)
{
  g_autoptr (GrlProblem) blank = grl_design_page_new_rule_holder (self);
  g_autoptr (GrlSession) session = grl_session_new (blank, NULL);
  GtkWidget *panel;

  self->rules = grl_workspace_new (session);
  panel = grl_rules_panel_new (self->rules);
  grl_rules_panel_keep_to_rules (GRL_RULES_PANEL (panel));
  gtk_box_append (self->rule_box, panel);
  grl_widget_watch (self, session, "changed", pass_on_rule);
  grl_widget_watch (self, self->document, "changed", show_rules);
}

void
grl_design_page_set_up_settings (GrlDesignPage *self)
{
  set_up_layers (self);
  set_up_router_layers (self);
  set_up_rules (self);
}
