#include "commands.h"

#define LOADS_DESIGN (GRL_TAKES_ROUTER | GRL_TAKES_EDITS)
#define LOADS (GRL_TAKES_PROBLEM | LOADS_DESIGN)
#define REPORTS (GRL_TAKES_JSON | GRL_TAKES_OUTPUT)

/* clang-format off */
const GrlCommand grl_commands[] = {
  { "", N_("[FILE…]"), N_("Find out whether a window of a layout can be routed, and if not, why."),
    grl_command_open, LOADS | GRL_TAKES_BUDGET | REPORTS },
  { "tui", N_("[FILE…]"), N_("Explore in the terminal"),
    grl_command_tui, LOADS | GRL_TAKES_BUDGET },
  { "solve", N_("FILE…"), N_("Give the verdict, with a routing or a conflict"),
    grl_command_solve, LOADS | GRL_TAKES_BUDGET | REPORTS },
  { "why", N_("FILE… --about WHAT"), N_("Give a routing that uses an edge, via or pin, or why none can"),
    grl_command_why, LOADS | GRL_TAKES_BUDGET | REPORTS },
  { "whatif", N_("FILE…"), N_("Map the verdict over two rules, or try a change on a whole design"),
    grl_command_whatif, LOADS | GRL_TAKES_BUDGET | REPORTS },
  { "evidence", N_("FILE…"), N_("Write the conflict as a formula, in DIMACS or SMT-LIB"),
    grl_command_evidence, LOADS | GRL_TAKES_BUDGET | GRL_TAKES_TARGET },
  { "session", N_("FILE…"), N_("Answer each edit on standard input with a line of JSON"),
    grl_command_session, LOADS | GRL_TAKES_BUDGET | REPORTS },
  { "check", N_("FILE…"), N_("List the violations in the metal that is already there"),
    grl_command_check, LOADS | GRL_TAKES_BUDGET | REPORTS },
  { "info", N_("FILE…"), N_("Say what was read, and which rules are not modelled"),
    grl_command_info, LOADS | REPORTS },
  { "convert", N_("FILE… -o OUT"), N_("Write the problem, after edits, in another format"),
    grl_command_convert, LOADS | GRL_TAKES_BUDGET | GRL_TAKES_TARGET },
  { "render", N_("FILE… -o OUT"), N_("Draw the routing or the conflict into a file"),
    grl_command_render, LOADS | GRL_TAKES_BUDGET | GRL_TAKES_TARGET },
  { "sweep", N_("FILE…"), N_("Find what each clip costs under each rule value or rule set"),
    grl_command_sweep, LOADS | GRL_TAKES_BUDGET | GRL_TAKES_SHARD | REPORTS },
  { "scan", N_("LEF… DEF"), N_("Find and diagnose trouble across a design"),
    grl_command_scan, LOADS_DESIGN | GRL_TAKES_BUDGET | GRL_TAKES_SHARD | REPORTS },
  { "congestion", N_("LEF… DEF"), N_("Estimate where wires will crowd, and say why at one place"),
    grl_command_congestion, LOADS_DESIGN | GRL_TAKES_BUDGET | REPORTS },
  { "merge", N_("SHARD…"), N_("Join the shards of a scan"),
    grl_command_merge, REPORTS },
  { "repair", N_("LEF… DEF -o OUT.def"), N_("Repair a design’s violations"),
    grl_command_repair, LOADS_DESIGN | GRL_TAKES_BUDGET | GRL_TAKES_JSON | GRL_TAKES_TARGET },
  { "generate", "", N_("Make a seeded random clip"),
    grl_command_generate, GRL_TAKES_EDITS | GRL_TAKES_TARGET },
  { "pins", N_("LEF…"), N_("Check whether the pins of library cells can be reached"),
    grl_command_pins, LOADS_DESIGN | GRL_TAKES_BUDGET | GRL_TAKES_SHARD | REPORTS },
  { "cell", N_("NETLIST"), N_("Synthesise standard cells from their transistors"),
    grl_command_cell, GRL_TAKES_EDITS | GRL_TAKES_BUDGET | GRL_TAKES_SHARD | REPORTS },
  { "scaling", N_("NETLIST"), N_("Compare cells across architectures and gear ratios"),
    grl_command_scaling, GRL_TAKES_EDITS | GRL_TAKES_BUDGET | GRL_TAKES_SHARD | REPORTS },
  { "lessons", N_("[FILE…]"), N_("List the lessons, and check that each can be solved"),
    grl_command_lessons, GRL_TAKES_BUDGET },
  { "grade", N_("LESSON FILE…"), N_("Judge the homework that came back"),
    grl_command_grade, GRL_TAKES_BUDGET | REPORTS },
  { "help", N_("[COMMAND|edits|rules|examples]"), N_("Describe a command or a topic"),
    grl_command_help, 0 },
  { 0 },
};
/* clang-format on */

const GrlCommand *
grl_command_find (const char *name)
{
  for (const GrlCommand *command = &grl_commands[1]; command->name != NULL; command++)
    if (g_str_equal (command->name, name))
      return command;
  return NULL;
}

char *
grl_commands_describe (void)
{
  GString *text =
      g_string_new (_ ("With no command, opens the window; without a display, the terminal view;\n"
                       "without a terminal either, prints the diagnosis.\n\nCommands:\n"));

  for (const GrlCommand *command = &grl_commands[1]; command->name != NULL; command++)
    g_string_append_printf (text, "  %-12s%s\n", command->name, _ (command->summary));
  g_string_append (
      text, _ ("\nExit status: 0 routable, clean or done; 1 unroutable, or violations found;\n"
               "2 bad input or usage; 3 undecided in the time allowed."));
  return g_string_free (text, FALSE);
}
