// A benchmark, not a check of speed: opens the file that SFUMATO_TOUR names, visits every view, and
// prints the longest time for which the window could not answer the user.
#include <QElapsedTimer>
#include <QFileInfo>
#include <iostream>

#include "window.hpp"

namespace sfumato::gui {
namespace {

TEST_F(Desktop, Tour) {
  const QString path = qEnvironmentVariable("SFUMATO_TOUR", ":/examples/hotels.fdl");
  QElapsedTimer since_beat;
  qint64 longest = 0;
  QTimer heart;
  QObject::connect(&heart, &QTimer::timeout, [&] { longest = std::max(longest, since_beat.restart()); });
  heart.start(1);
  const auto measure = [&](const QString& name, const std::function<void()>& act) {
    QElapsedTimer whole;
    whole.start();
    since_beat.start();
    longest = 0;
    act();
    settle();
    std::cout << name.toStdString() << ": " << whole.elapsed() << " ms, longest stall " << longest << " ms\n";
    shoot(QFileInfo(path).baseName() + "-" + name);
  };

  measure("open", [&] { EXPECT_TRUE(window->document().open(path)); });
  EXPECT_FALSE(rows("answers").empty());
  measure("type", [&] {
    QTest::keyClicks(&editor(), "  ");
    editor().undo();
  });
  if (qEnvironmentVariableIsSet("SFUMATO_TOUR_QUERY")) {
    part<QLineEdit>("query")->setText(qEnvironmentVariable("SFUMATO_TOUR_QUERY"));
    measure("ask", [&] { QTest::keyClick(part<QLineEdit>("query"), Qt::Key_Return); });
  }
  for (const char* view : {"Partitions", "Absorption", "Forest", "Membership", "Hierarchy", "Instances"}) {
    measure(view, [&] { show_view(view); });
    EXPECT_THAT(hint(), testing::AnyOf("", testing::HasSubstr("has no"))) << view;
  }
}

}  // namespace
}  // namespace sfumato::gui
