#include "commands.h"
#include "report.h"

static void
print_reply (GrlCli *cli, const GrlReply *reply, gboolean with_routing)
{
  grl_cli_print (cli, "%s\n", reply->text);
  if (reply->routing != NULL && with_routing)
    {
      grl_cli_print (cli, "\n");
      grl_report_routing (cli, reply->problem, reply->routing);
    }
  for (guint i = 0; i < reply->reasons->len; i++)
    grl_diagnosis_print_explanation (cli, reply->reasons->pdata[i], FALSE);
}

static GrlVerdict
sum_up (const GPtrArray *replies)
{
  GrlVerdict verdict = GRL_VERDICT_UNROUTABLE;

  for (guint i = 0; i < replies->len && verdict != GRL_VERDICT_ROUTABLE; i++)
    if (((const GrlReply *) replies->pdata[i])->verdict != GRL_VERDICT_UNROUTABLE)
      verdict = ((const GrlReply *) replies->pdata[i])->verdict;
  return verdict;
}

static void
print_text (GrlCli *cli, const GPtrArray *replies, const char *summary)
{
  if (summary != NULL)
    grl_cli_print (cli, "%s\n", summary);
  for (guint i = 0; i < replies->len; i++)
    {
      grl_cli_print (cli, "%s", summary != NULL ? "\n── " : "");
      print_reply (cli, replies->pdata[i], summary == NULL);
    }
}

static void
print_json (GrlCli *cli, const GPtrArray *replies, const char *summary)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  if (summary == NULL)
    grl_json_add_reply (json, replies->pdata[0]);
  else
    {
      grl_json_string (json, "verdict", grl_verdict_name (sum_up (replies)));
      grl_json_string (json, "text", summary);
      grl_json_begin_array (json, "access");
      for (guint i = 0; i < replies->len; i++)
        {
          grl_json_begin_object (json, NULL);
          grl_json_add_reply (json, replies->pdata[i]);
          grl_json_end (json);
        }
    }
  grl_cli_print_json (cli, json);
}

static gboolean
parse_topic (const GrlProblem *problem, const char *about, GrlTopic *topic, GError **error)
{
  if (grl_topic_parse (problem, about, topic, error))
    return TRUE;
  g_prefix_error (error, "--about: ");
  return FALSE;
}

static GrlExit
ask (GrlCli *cli, const GrlProblem *problem, gpointer about, GError **error)
{
  g_autoptr (GrlWork) work = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GPtrArray) replies = NULL;
  g_autofree char *summary = NULL; /* of a pin's replies */
  GrlTopic topic;

  /* The sites of a window are known only once it is solved. */
  if (problem->grid->tech == NULL && !parse_topic (problem, about, &topic, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  answer = grl_solve (problem, NULL, grl_work_budget (work));
  if (!parse_topic (answer->problem, about, &topic, error))
    return GRL_EXIT_ERROR;
  replies = grl_ask (answer, topic, grl_work_budget (work));
  g_clear_pointer (&work, grl_work_end);
  if (topic.pin != GRL_NONE)
    summary = grl_pin_replies_sum_up (problem, topic.pin, replies);
  (cli->json ? print_json : print_text) (cli, replies, summary);
  return grl_report_status (sum_up (replies));
}

GrlExit
grl_command_why (GrlCli *cli, GError **error)
{
  g_autofree char *about = NULL;
  const GOptionEntry own[] = {
    { "about", 'a', 0, G_OPTION_ARG_FILENAME, &about, N_ ("An edge, a via or a pin"), N_ ("WHAT") },
    G_OPTION_ENTRY_NULL,
  };

  if (!grl_cli_parse (cli, own,
                      _ ("WHAT is “M2 row 4 col 11..12”, “via M1 row 4 col 11” or “pin NAME”.\n"
                         "Exit status: 0 if some routing uses it, 1 if none can."),
                      error))
    return GRL_EXIT_ERROR;
  if (about == NULL)
    return grl_cli_refuse (cli, error, _ ("name an edge, a via or a pin with --about"));
  return grl_cli_for_each_problem (cli, ask, about, error);
}
