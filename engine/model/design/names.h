/* What people and routers' logs call the things in a design. */
#pragma once

#include "model/design/design.h"

/* "instance/pin", or "PIN/name" for an IO pin. */
char *grl_design_terminal_name (const GrlDesign *self, GrlPinRef terminal);

/* The net of a shape of the design; failing that, its pin, or what kind of thing it is. */
char *grl_design_shape_name (const GrlDesign *self, const GrlShape *shape);

/* These take a name with or without its backslashes, and with or without the prefix ("net:",
 * "iterm:", "bterm:", "inst:") of a report. They fail with an error that says what is not there. */
gboolean grl_design_resolve_terminal (const GrlDesign *self, const char *name, GrlPinRef *terminal,
                                      GError **error);
gboolean grl_design_resolve_net (const GrlDesign *self, const char *name, int *net, GError **error);
gboolean grl_design_resolve_component (const GrlDesign *self, const char *name, int *component,
                                       GError **error);

/* Where the pin, net or component of this name lies. */
gboolean grl_design_locate (const GrlDesign *self, const char *name, GrlBox *box, GError **error);
