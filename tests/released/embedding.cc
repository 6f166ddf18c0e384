// A program in C++ that sees only the installed headers.
#include <gridlock.h>

#include <string>

int
main ()
{
  g_autoptr (GrlProblem) clip = grl_example_open ("obstacle", nullptr);
  g_autoptr (GrlAnswer) answer = grl_solve (clip, nullptr, nullptr);
  const std::string name = grl_conflict_class_name (answer->conflict->conflict_class);

  return name == "obstacle" ? 0 : 1;
}
