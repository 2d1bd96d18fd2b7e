// A roscpp peer that uses each part of the protocol once, and prints what it was told.
#include <actionlib/TestAction.h>
#include <actionlib/client/simple_action_client.h>
#include <ros/ros.h>
#include <roscpp/GetLoggers.h>
#include <roscpp/Logger.h>

#include <iostream>

int main(int argc, char** argv) {
  ros::init(argc, argv, "cpp_peer");
  ros::NodeHandle node;

  std::cout << "parameter " << node.param<std::string>("text", "unset") << " and '"
            << node.param<std::string>("empty", "unset") << "'" << std::endl;
  node.setParam("from_cpp", std::vector<std::string>{"<a & b>", ""});

  ros::service::waitForService("/java/get_loggers");
  for (bool persistent : {false, true}) {
    auto client = node.serviceClient<roscpp::GetLoggers>("/java/get_loggers", persistent);
    roscpp::GetLoggers loggers;
    if (client.call(loggers) && client.call(loggers)) {
      std::cout << "service " << persistent << " " << loggers.response.loggers[0].name << std::endl;
    }
  }

  actionlib::SimpleActionClient<actionlib::TestAction> action("twice");
  action.waitForServer();
  actionlib::TestGoal goal;
  goal.goal = 21;
  std::string state = action.sendGoalAndWait(goal).toString();
  std::cout << "action " << state << " " << action.getResult()->result << std::endl;

  ros::Publisher pong = node.advertise<roscpp::Logger>("pong", 10, true);
  ros::Subscriber ping =
      node.subscribe<roscpp::Logger>("ping", 10, [&](const roscpp::Logger::ConstPtr& got) {
        roscpp::Logger answer = *got;
        answer.level = "seen";
        pong.publish(answer);
      });
  ros::spin();
}
