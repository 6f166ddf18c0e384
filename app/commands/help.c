#include "commands.h"

#include "model/design/edit.h"
#include "teach/example-design.h"

static void
list_edits (GrlCli *cli)
{
  for (guint i = 0; grl_edit_pattern (i) != NULL; i++)
    grl_cli_print (cli, "  %s\n", grl_edit_pattern (i));
  grl_cli_print (cli,
                 "  undo\n  redo\n\n"
                 "  AREA    row 3..6 col 14\n"
                 "  PLACE   M2 row 6 col 14..20\n"
                 "  SHAPE   PLACE | via PLACE\n"
                 "  OFFSET  -1 row 2 cols\n\n%s\n",
                 _ ("METAL is a SHAPE that lies on existing fixed metal. A name with blanks needs\n"
                    "double quotes. Edits with “;” between them are one step."));
  grl_cli_print (cli, "\n%s\n",
                 _ ("A window of a design takes µm, as in “move pin u1/A by 0.05,0”. Cells have\n"
                    "edits of their own; see “gridlock cell --help”."));
  grl_cli_print (cli, "\n%s\n\n", _ ("On a whole design or library, in µm:"));
  for (guint i = 0; grl_design_edit_pattern (i) != NULL; i++)
    grl_cli_print (cli, "  %s\n", grl_design_edit_pattern (i));
  grl_cli_print (cli, "\n%s",
                 "  POINT, OFFSET  X,Y\n"
                 "  BOX      X0,Y0,X1,Y1\n"
                 "  PLACE    LAYER BOX\n"
                 "  SITES    -2 sites\n"
                 "  ORIENT   N | S | E | W | FN | FS | FE | FW\n"
                 "  SEGMENT  wire LAYER POINT POINT [ends A,B] | via VIA POINT [turned ORIENT]\n"
                 "           | patch PLACE, each with [mask N] [rule NAME|default] [fixed]\n"
                 "  FIXED    blockage|fill LAYER POINT|BOX | strap LAYER POINT|BOX [on NET]\n"
                 "           | power via VIA|LAYER POINT [on NET]\n"
                 "  PART     pin INSTANCE/PIN | pin PIN/NAME | obstruction INSTANCE\n"
                 "           | library pin CELL/PIN | library obstruction CELL\n");
}

static void
list_rules (GrlCli *cli)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      const GrlRule *rule = grl_rule_get (id);

      if (id == 0 || id == GRL_FIRST_LEF_RULE)
        grl_cli_print (cli, "%s\n",
                       id == 0 ? _ ("On grid clips, with their defaults:")
                               : _ ("On designs, in microns, as their LEF files set them:"));
      if (id < GRL_FIRST_LEF_RULE)
        grl_cli_print (cli, "  %s=%s", rule->name, grl_number (rule->initial).text);
      else
        grl_cli_print (cli, "  %s", rule->name);
      grl_cli_print (cli, "  (%s)\n      %s\n", _ (rule->title), _ (rule->help));
    }
  grl_cli_print (cli, "%s\n", _ ("Options of the routing model, which are set like rules:"));
  for (guint i = 0; grl_model_option_get (i) != NULL; i++)
    grl_cli_print (cli, "  %s  (%s)\n      %s\n", grl_model_option_get (i)->name,
                   _ (grl_model_option_get (i)->title), _ (grl_model_option_get (i)->help));
}

static void
list_examples (GrlCli *cli)
{
  grl_cli_print (cli, "  %-12s%s\n", grl_example_design ()->name,
                 _ (grl_example_design ()->summary));
  for (guint i = 0; grl_example_get (i) != NULL; i++)
    grl_cli_print (cli, "  %-12s%s\n", grl_example_get (i)->name, _ (grl_example_get (i)->summary));
}

GrlExit
grl_command_help (GrlCli *cli, GError **error)
{
  const char *topic = cli->arguments[1];
  char *asking[] = { cli->arguments[0], (char[]){ "--help" }, NULL };
  const GrlCommand *command = topic != NULL ? grl_command_find (topic) : NULL;

  if (g_strcmp0 (topic, "edits") == 0)
    list_edits (cli);
  else if (g_strcmp0 (topic, "rules") == 0)
    list_rules (cli);
  else if (g_strcmp0 (topic, "examples") == 0)
    list_examples (cli);
  else if (command == NULL && topic != NULL && topic[0] != '-')
    return grl_cli_refuse (cli, error, _ ("there is no command or topic “%s”"), topic);
  else
    {
      cli->command = command != NULL && command != cli->command ? command : &grl_commands[0];
      cli->arguments = asking;
      return cli->command->run (cli, error);
    }
  return GRL_EXIT_OK;
}
