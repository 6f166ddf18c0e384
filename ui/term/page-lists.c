/* The pages that list the rules, the nets and the history. */
#include "term/term-private.h"

#include <math.h>

#define REAL_STEP 0.1
#define MICRON_STEP 0.005

/* They are listed as if all were on, so that one that is switched off stays in its place. */
static GArray *
list_settings (GrlTerm *term)
{
  GrlRules rules = grl_term_problem (term)->rules;

  rules.off = 0;
  return grl_rules_list (&rules, grl_term_problem (term)->grid);
}

static void
fill_rules (GrlTerm *term)
{
  const GrlProblem *problem = grl_term_problem (term);
  g_autoptr (GArray) settings = list_settings (term);

  for (guint i = 0; i < settings->len; i++)
    {
      GrlSetting setting = g_array_index (settings, GrlSetting, i);
      g_autofree char *name = grl_setting_name (setting, problem->grid);
      gboolean at_fault = grl_term_get_conflict (term) != NULL
                          && grl_term_get_conflict (term)->rules & GRL_RULE_BIT (setting.rule);

      grl_term_offer (term, at_fault ? GRL_TERM_BAD : GRL_TERM_PLAIN, "[%c] %s=%s%s",
                      problem->rules.off & GRL_RULE_BIT (setting.rule) ? ' ' : 'x', name,
                      grl_number (problem->rules.value[setting.rule][setting.layer]).text,
                      at_fault ? " !" : "");
    }
  if (term->item < (int) settings->len)
    {
      const GrlRule *rule = grl_rule_get (g_array_index (settings, GrlSetting, term->item).rule);

      grl_term_say (term, GRL_TERM_STRONG, "\n%s", _ (rule->title));
      grl_term_say (term, GRL_TERM_PLAIN, "%s", _ (rule->help));
    }
}

static gboolean
take_rule_key (GrlTerm *term, int item, gunichar key)
{
  const GrlProblem *problem = grl_term_problem (term);
  g_autoptr (GArray) settings = list_settings (term);
  GrlSetting setting = g_array_index (settings, GrlSetting, item);
  const GrlRule *rule = grl_rule_get (setting.rule);
  g_autofree char *name = grl_setting_name (setting, problem->grid);
  g_autofree char *word = grl_edit_quote (name);
  g_autofree char *start = g_strdup_printf ("rule %s=", word);
  double step = rule->kind != GRL_VALUE_REAL ? 1 : rule->physical ? MICRON_STEP : REAL_STEP;
  double steps = problem->rules.value[setting.rule][setting.layer] / step;
  const double slack = 1e-6;

  if (key == ' ')
    grl_term_edit (term, "rule %s %s", rule->name,
                   problem->rules.off & GRL_RULE_BIT (setting.rule) ? "on" : "off");
  else if (key == '+' || key == GRL_KEY_RIGHT || key == 'l')
    grl_term_edit (term, "%s%s", start, grl_number ((floor (steps + slack) + 1) * step).text);
  else if (key == '-' || key == GRL_KEY_LEFT || key == 'h')
    grl_term_edit (term, "%s%s", start, grl_number ((ceil (steps - slack) - 1) * step).text);
  else if (key == GRL_KEY_ENTER)
    grl_term_ask (term, ":", start, grl_term_take_edit);
  else
    return FALSE;
  return TRUE;
}

const GrlPage grl_page_rules = {
  .title = N_ ("Rules"),
  .hint = N_ ("Space on/off  ←→ or Enter value"),
  .key = 'r',
  .fill = fill_rules,
  .take_key = take_rule_key,
};

static void
fill_nets (GrlTerm *term)
{
  for (int i = 0; i < grl_problem_n_nets (grl_term_problem (term)); i++)
    {
      const GrlNet *net = grl_problem_net (grl_term_problem (term), i);
      gboolean at_fault = grl_term_get_conflict (term) != NULL
                          && grl_ints_contain (grl_term_get_conflict (term)->nets, i);

      grl_term_offer (term, at_fault ? GRL_TERM_BAD : GRL_TERM_PLAIN, "[%c] %s%s",
                      net->off ? ' ' : 'x', net->name, at_fault ? " !" : "");
    }
}

static void
choose_net (GrlTerm *term, int item)
{
  grl_term_find (term, grl_problem_net (grl_term_problem (term), item)->name, NULL);
}

static gboolean
take_net_key (GrlTerm *term, int item, gunichar key)
{
  const GrlNet *net = grl_problem_net (grl_term_problem (term), item);
  g_autofree char *word = grl_edit_quote (net->name);

  if (key == ' ')
    grl_term_edit (term, "%s net %s", net->off ? "enable" : "disable", word);
  return key == ' ';
}

const GrlPage grl_page_nets = {
  .title = N_ ("Nets"),
  .hint = N_ ("Space on/off  Esc back"),
  .key = 'e',
  .fill = fill_nets,
  .choose = choose_net,
  .take_key = take_net_key,
};

/* The newest is at the top. */
static void
fill_history (GrlTerm *term)
{
  static const char marks[] = {
    [GRL_VERDICT_UNKNOWN] = '?', [GRL_VERDICT_ROUTABLE] = '+', [GRL_VERDICT_UNROUTABLE] = '!'
  };

  for (int step = grl_session_get_n_steps (term->session) - 1; step >= 0; step--)
    {
      int ahead = step - grl_session_get_position (term->session);

      grl_term_offer (term, ahead > 0 ? GRL_TERM_FAINT : GRL_TERM_PLAIN, "%c %c %s",
                      ahead == 0 ? '>' : ' ',
                      marks[grl_session_get_step_verdict (term->session, step)],
                      step > 0 ? grl_session_get_step_edit (term->session, step) : _ ("Start"));
    }
}

gboolean
grl_term_take_history_key (GrlTerm *term, int item, gunichar key)
{
  if (key == GRL_KEY_ENTER)
    grl_document_jump (term->document,
                       (int) grl_document_get_history (term->document)->steps->len - 1 - item);
  return key == GRL_KEY_ENTER;
}

const GrlPage grl_page_history = {
  .title = N_ ("History"),
  .hint = N_ ("Enter go there  Esc back"),
  .key = 'y',
  .fill = fill_history,
  .take_key = grl_term_take_history_key,
};
