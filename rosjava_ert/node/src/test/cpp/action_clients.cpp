// Connects to the four actions in the order of MoveIt's MoveGroupInterface, sends each a goal that
// needs no robot, and prints what comes back.
#include <iostream>

#include <actionlib/client/simple_action_client.h>
#include <moveit_msgs/ExecuteTrajectoryAction.h>
#include <moveit_msgs/MoveGroupAction.h>
#include <moveit_msgs/PickupAction.h>
#include <moveit_msgs/PlaceAction.h>

template <typename Action, typename Goal>
void call(const std::string& name, const Goal& goal) {
  const ros::Duration patience(20);
  actionlib::SimpleActionClient<Action> client(name);
  if (!client.waitForServer(patience)) {
    throw std::runtime_error("no server for " + name);
  }
  const auto state = client.sendGoalAndWait(goal, patience, patience);
  std::cout << name << ' ' << state.toString() << ' ' << client.getResult()->error_code.val << ' '
            << state.getText() << std::endl;
}

int main(int argc, char** argv) {
  ros::init(argc, argv, "action_clients");
  ros::NodeHandle node;

  moveit_msgs::MoveGroupGoal move;
  move.request.group_name = "leg";
  move.planning_options.plan_only = true;
  call<moveit_msgs::MoveGroupAction>("move_group", move);

  moveit_msgs::PickupGoal pickup;
  pickup.target_name = "unicorn";
  pickup.planning_options.plan_only = true;
  call<moveit_msgs::PickupAction>("pickup", pickup);

  moveit_msgs::PlaceGoal place;
  place.attached_object_name = "dragon";
  place.planning_options.plan_only = true;
  call<moveit_msgs::PlaceAction>("place", place);

  call<moveit_msgs::ExecuteTrajectoryAction>("execute_trajectory",
                                             moveit_msgs::ExecuteTrajectoryGoal());
}
