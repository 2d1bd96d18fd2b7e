// Publishes a joint state with roscpp, and ends once the node's monitored scene carries it back.
// It needs no moveit_msgs headers: it takes the scene as bytes and looks for the position in them.
#include <algorithm>
#include <cstdio>
#include <vector>

#include <ros/ros.h>
#include <sensor_msgs/JointState.h>

struct Scene {
  std::vector<uint8_t> bytes;
};

namespace ros::message_traits {
template <> struct MD5Sum<Scene> {
  static const char* value() { return "acfc50bcfd6c7b978066bfa7c786002c"; }
};
template <> struct DataType<Scene> {
  static const char* value() { return "moveit_msgs/PlanningScene"; }
};
}  // namespace ros::message_traits

namespace ros::serialization {
template <> struct Serializer<Scene> {
  template <typename Stream> static void read(Stream& in, Scene& scene) {
    scene.bytes.assign(in.getData(), in.getData() + in.getLength());
  }
};
}  // namespace ros::serialization

int main(int argc, char** argv) {
  ros::init(argc, argv, "roscpp_peer");
  ros::NodeHandle node;
  const double position = 0.4321;
  const auto* first = reinterpret_cast<const uint8_t*>(&position);
  bool echoed = false;
  auto publisher = node.advertise<sensor_msgs::JointState>("joint_states", 1);
  auto subscriber = node.subscribe<Scene>(
      "move_group/monitored_planning_scene", 10, [&](const boost::shared_ptr<const Scene>& scene) {
        const auto& bytes = scene->bytes;
        echoed |= std::search(bytes.begin(), bytes.end(), first, first + sizeof position) != bytes.end();
      });
  sensor_msgs::JointState state;
  state.name = {"head_pan_joint"};
  state.position = {position};
  for (ros::WallRate rate(50); ros::ok() && !echoed; rate.sleep()) {
    if (subscriber.getNumPublishers() > 0) {
      publisher.publish(state);
    }
    ros::spinOnce();
  }
  std::puts(echoed ? "the scene shows the joint state" : "interrupted");
  return echoed ? 0 : 1;
}
