/* The commands, each in a file of its name, and their table. */
#pragma once

#include "cli.h"

GrlCommandFunc grl_command_cell;
GrlCommandFunc grl_command_check;
GrlCommandFunc grl_command_congestion;
GrlCommandFunc grl_command_convert;
GrlCommandFunc grl_command_evidence;
GrlCommandFunc grl_command_generate;
GrlCommandFunc grl_command_help;
GrlCommandFunc grl_command_info;
GrlCommandFunc grl_command_lessons, grl_command_grade;
GrlCommandFunc grl_command_open;
GrlCommandFunc grl_command_pins;
GrlCommandFunc grl_command_render;
GrlCommandFunc grl_command_scaling;
GrlCommandFunc grl_command_merge;
GrlCommandFunc grl_command_repair;
GrlCommandFunc grl_command_scan;
GrlCommandFunc grl_command_session;
GrlCommandFunc grl_command_solve, grl_command_sweep;
GrlCommandFunc grl_command_tui;
GrlCommandFunc grl_command_whatif;
GrlCommandFunc grl_command_why;

/* Ends with a row of zeros. The first, which has an empty name, runs when none is named. */
extern const GrlCommand grl_commands[];

const GrlCommand *grl_command_find (const char *name);

/* The commands and their summaries, for --help. */
char *grl_commands_describe (void);

/* For `tui`, and for no command. The second gives a greeting if no file or example was named. */
GrlExit grl_cli_show_design_in_terminal (GrlCli *cli, GError **error);
const char *grl_cli_greet_in_terminal (const GrlCli *cli);
